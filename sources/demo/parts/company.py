"""The invented maker's details, for its reports. It has no registration numbers, so those show as missing."""

from sources.demo import Demo


def extend(demo: Demo) -> None:
    demo.settings.append(
        """[company]
name = "示例锅炉有限公司（虚构）"
name_en = "Example Boiler Co., Ltd. (invented)"
address = "江苏省示例市示例路 1 号（虚构）"
address_en = "1 Example Road, Example City, Jiangsu (invented)"
email = "carbon@example.com"
urn = "urn:pact:example.com:company-id:invented"
"""
    )
