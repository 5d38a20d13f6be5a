"""The maker's details and the lines to sign. `company` holds the keys of the settings' `[company]`."""

from collections.abc import Mapping

from warehouse.reports.content import Facts, Signatures, given
from warehouse.words import Words


def _either(company: Mapping[str, str], key: str, say: Words) -> str:
    chinese, english = company.get(key, "").strip(), company.get(f"{key}_en", "").strip()
    return given(say(english or chinese, chinese or english), say)


def company_name(company: Mapping[str, str], say: Words) -> str:
    return _either(company, "name", say)


def company_details(company: Mapping[str, str], say: Words, manufacturer: bool = True) -> Facts:
    """Only a `manufacturer` of boilers has a licence and a trademark to state."""
    labels = {
        "credit_code": say("Unified social credit code", "统一社会信用代码"),
        "manufacturing_licence": say("Boiler manufacturing licence", "锅炉制造许可证"),
        "trademark": say("Registered trademark", "注册商标"),
        "address": say("Address", "地址"),
        "contact": say("Contact", "联系人"),
        "phone": say("Telephone", "电话"),
        "fax": say("Fax", "传真"),
        "email": say("E-mail", "电子邮箱"),
    }
    skipped = () if manufacturer else ("manufacturing_licence", "trademark")
    pairs = [(label, _either(company, key, say)) for key, label in labels.items() if key not in skipped]
    return Facts([(say("Company", "企业名称"), company_name(company, say)), *pairs], say("The company", "企业信息"))


def signature_lines(company: Mapping[str, str], say: Words) -> Signatures:
    roles = {"prepared_by": say("Prepared by", "编制"), "reviewed_by": say("Reviewed by", "审核")}
    return Signatures([(role, given(company.get(key), say)) for key, role in roles.items()])
