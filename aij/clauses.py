"""The names of the documents that checks cite. docs/checks.md gives their full titles."""

from aij.text import Text

JOINT_TESTS = Text("Tauchi et al., eqs. (1)–(4)", "田内ほか (1)～(4)式")
SCHOOL_RETROFIT = Text("School retrofit manual (RC)", "学校施設の耐震補強マニュアル（RC造校舎編）")
OURS = Text("Our own rule", "本プログラムの規定")
USER_LIMIT = Text("Limit set in the model", "モデルで指定した制限値")


def standard(article: int) -> Text:
    """An article of the AIJ standard for reinforced concrete."""
    return Text(f"AIJ RC standard, art. {article}", f"RC規準 {article}条")


def guideline(section: str) -> Text:
    """A section of the draft guideline for altering wall-type buildings."""
    return Text(f"Alteration guideline §{section}", f"躯体改造指針（案） {section}")


def unconfirmed(clause: Text) -> Text:
    """Marks a rule that was recalled and has not been seen in a source."""
    return Text(f"{clause} (unconfirmed)", f"{clause.ja}（出典未確認）")


IN_PLANE = Text("Alteration guideline, Reference 1", "躯体改造指針（案） 参考資料1")
