"""What Dagster loads as `-m pipelines.code_location`: the workspace named in BOILERPRINT_WORKSPACE."""

import os

from pipelines.definitions import workspace_definitions

defs = workspace_definitions(os.environ["BOILERPRINT_WORKSPACE"])
