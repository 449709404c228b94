"""A cell's words and units, in the one spelling that every stage matches."""

import functools
import re

from ..quantities.numbers import tidy
from ..text.nodes import Scalar
from ..text.spelling import folded, unaccented

LONGEST = 150
UNIT = re.compile(
    r"(?<![a-zµμ0-9])(?<![a-z]')"
    r"(db ?[uµμ]v/m(?:\W*(?:@|at) ?[0-9.]+ ?m)?|w/kg|m?w/c?m2|[av]/m(?!\W*(?:@|at) ?[0-9])|db(?:ic?|d|m|w)|"
    r"db(?: ?/ ?[0-9]* ?(?!db)[a-z]+)?|[kmg]?hz|[mkuµμ]?w(?!/(?!cm|m))|(?:milli)?watts?|"
    r"numeric(?:al)?|linear|[mc]?m|inch(?:es)?|(?<=[(\[])in(?=[)\]])|ft|feet|%)(?![a-z0-9])",
    re.I,
)
# A gain or a power with its own unit, which a row holds and a header does not.
LEVEL = re.compile(r"[<≤~≈+−–-]? ?[0-9][0-9.,]* ?(?:db[idm]|m?w\b)", re.I)
# "Gain at 2.4 GHz" and "Gain with 3 m of cable" give no unit to their cells.
_OF_A_FIGURE = re.compile(r"(?<=[0-9])[- ]?(?:[kmg]hz|(?:c?m|ft)\b(?=.*db[id]))", re.I)
_FOOTNOTE = re.compile(r"[⁰¹²³⁴-⁹⁽⁾]+|\[[0-9]\]|[(\[](?:see )?notes? ?[0-9][0-9, ]*[)\]]", re.I)
# "Ant 1", "Tx 1" and "Path 1" all name one chain.
CHAIN = r"(?:chain|ant|antenna|port|tx|path|core)[ ._#-]*[0-9a-d]"
METER = "reading|meter|sensor|raw|analy[sz]er|spectrum|sa|uncorrected"
ONE_CHAIN = re.compile(r"siso|divers|1 ?tx|11[abg]\b", re.I)
SEVERAL_CHAINS = re.compile(
    r"(?<!non-)mimo|cdd|stbc|txbf|beam.?form|\b[2-8] ?(?:tx(?! ?slot)|[xt][2-8]r?)\b", re.I
)
_NOT_GIVEN = re.compile(r"[-–—−/\\]*|n/?a|n\.a\.?|none|not applicable|not (?:supported|used)|n/s|[x×]", re.I)
# Chinese, Japanese and Russian. A longer term stands before any that it holds.
_GLOSSARY = {
    "dBi": "дБи", "dBd": "дБд", "dBm": "дБм", "dB": "дБ", "MHz": "МГц", "GHz": "ГГц", "mW": "мВт",
    "W": r"\bВт\b",
    "power density": "功率密度|電力密度|плотность (?:потока )?мощности",
    "return loss": "回波[损損]耗|リターンロス|反射損失|обратные потери",
    "cable loss": "[线線][缆纜]?[损損]耗?|[馈饋][线線][损損]耗|ケーブル(?:損失|ロス)|потери в кабеле",
    "gain": r"增益|利得|ゲイン|(?:коэф\w*\.? )?усилени[ея]",
    "frequency": r"[频頻]率(?:范围|範圍)?|周波数(?:範囲)?|(?:диапазон )?частот[аы]?",
    "band": "[频頻]段|バンド|диапазон",
    "channel": "信道|チャン?ネル|канал",
    "tolerance": "[容公]差|許容偏差|допуск",
    "vswr": "[驻駐]波比?|ксвн?", "impedance": "阻抗|インピーダンス|импеданс", "limit": "限[值制]|предел",
    "measured": r"[实實][测測]|測定|измеренн\w+",
    "power": "(?:[输輸]出|[发發]射)?功率|出力電力|電力|出力|мощность",
    "duty cycle": "[占佔]空比|デューティー?比?",
    "peak": r"峰值|ピーク|пиков\w+",
    "max": r"最大|макс\w*",
    "min": r"最小|мин(?:имальн\w+)?\b",
    "average": r"平均|средн\w+",
    "model": "型[号號]|型番|型式|модель",
    "part number": "料[号號]|品番|артикул",
    "name": "名[称稱]|品名|наименование|название",
    "type": r"类型|類型|種類|タイプ|\bтип\b",
    "manufacturer": "制造商|製造商|厂[商家]|メーカー?|производитель",
    "connector": "接[头頭口]|コネクター?|разъ[её]м",
    "mode": "模式|モード|режим",
    "antenna": "天[线線]|アンテナ|антенн[аы]",
}  # fmt: skip


def is_given(text: str) -> bool:
    return not _NOT_GIVEN.fullmatch(text)


def with_unit(cell: Scalar) -> str:
    """The cell's text, with its column's unit unless it has its own."""
    return f"{cell.text} {cell.unit}".strip() if cell.text[-1].isdigit() else cell.text


def is_called(text: str, name: str) -> bool:
    """Whether the spec's `name` is this header. It may leave the unit out, or give one that is missing."""
    unit, named_unit = words_and_unit(text)[1].lower(), words_and_unit(name)[1].lower()
    is_same_unit = named_unit in ("", unit) or unit in ("", "db")
    return is_same_unit and stem(text) == stem(name) and bool(stem(text) or unit or "±" in text)


def stem(text: str) -> str:
    return folded(UNIT.sub(" ", spelt(text)))


@functools.lru_cache(maxsize=4096)
def words_and_unit(text: str) -> tuple[str, str]:
    """`Peak_Gain [dBd]` as "peak gain" and "dBd"."""
    tidied = _OF_A_FIGURE.sub(" ", spelt(text))
    units = list(dict.fromkeys(UNIT.findall(tidied)))
    words = " ".join(re.findall(r"[a-z0-9#]+", unaccented(UNIT.sub(" ", tidied))))
    if not words and "±" in tidied:
        words = "tolerance"
    if units == ["MW"] and text.isupper():
        units = ["mW"]  # a header in capitals cannot show the difference
    # "Gain (dBi/dBd)" settles nothing, so its cells must carry their own units.
    return re.sub(r" in$", "", words), units[0] if len(units) == 1 else ""


def spelt(text: str) -> str:
    """With one spelling for each sign, word and unit."""
    text = tidy(re.sub(r"(?<=/m)\^?[2²]|(?<=/cm)\^?[2²]", "2", text[:LONGEST]))
    for english, term in () if text.isascii() else _GLOSSARY.items():
        text = re.sub(term, f" {english} ", text, flags=re.I)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2}|d[Bb]|[KMGk]Hz)|_", " ", _FOOTNOTE.sub(" ", text))
    text = re.sub(r"/ ?(?=(?:chain|port|carrier)\b)", " per ", text, flags=re.I)
    text = re.sub(r"\be\(i\)rp", "ERP/EIRP", text, flags=re.I)
    return re.sub(r"\be\.? ?(i)?\.? ?r\.? ?p\b\.?", r"e\1rp", text, flags=re.I)
