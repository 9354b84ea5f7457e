"""The English and Japanese for every table, key and keyword of a model, and each key's unit.

A table is named by its class, as in the schema's `$defs`. A kind of member brings its own in `MemberKind.keys`.
One that has no label stands for itself, and fails a test.
"""

import typing
from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import BaseModel

from codes.text import Text, text_in, verbatim
from slabjoint import members
from slabjoint.language import in_language, pair
from slabjoint.model.base import Range
from slabjoint.model.whole import Model

# "key:日本語", or "key:English:日本語" with _ for a space. Without the English, it is the key itself.
# "Table.key" holds for one table alone.
_TABLES = """
format:ファイル形式 title:表題 job:Cover:表紙 grid:Grid_lines:通り芯 concrete:コンクリート slab:スラブ openings:開口
zones:Thickness_zones:板厚の異なる範囲 supports:支点 beams:梁 loads:荷重 combinations:荷重の組合せ bars:配筋
cantilevers:Cantilever_shares:片持ち割合の指定
trim_bars:開口補強筋 fibres:Carbon_fibre:炭素繊維補強 probes:出力点 cuts:検討断面 vibration:振動 collapse:崩壊荷重
long_term:Long-term_deflection:長期たわみ planning:構造計画の条件 inplane:In-plane_cases:面内荷重ケース
shear_paths:面内せん断の略算断面 joints:接合部 waivers:検定の省略
"""
_KEYS = """
name:名称 kind:種別 fc:Design_strength_Fc:設計基準強度_Fc ec:Young's_modulus_Ec:ヤング係数_Ec
nu:Poisson's_ratio:ポアソン比 unit_weight:単位体積重量 thickness:厚さ edges:辺の支持条件 theory:Plate_theory:板理論
strip_width:平均化幅 cantilever_factor:片持ち割増率 span:スパン new:新設 rect:Rectangle:範囲（矩形）
polygon:範囲（多角形） circle:範囲（円） dxf:Drawing:図面 existing:既存
load_to_edges:Load_goes_to_the_edges:荷重を開口縁で支持 stair_weight:階段自重 line:位置（線） at:Place:位置
stiffness:剛性 size:寸法 diameter:径 rotation:Rotational_stiffness:回転剛性 height:高さ width:幅 depth:せい
effective_depth:有効せい top:Top_bars:上端筋 bottom:Bottom_bars:下端筋 stirrups:あばら筋 side_bars:腹筋 grade:鋼種
ei:Bending_stiffness_EI:曲げ剛性_EI gj:Torsional_stiffness_GJ:ねじり剛性_GJ flange_factor:剛性増大率
torsion_factor:ねじり剛性低下率 area:面積 use:室の用途 along:作用線 point:Point_load:集中荷重 case:荷重ケース
pattern:Patterned:パターン載荷 factors:荷重係数 term:検定区分 face:面 direction:方向 bars:鉄筋
ft:Allowable_stress_ft:許容引張応力度_ft opening:開口 extension:Past_the_corners:隅角部からの延長 hook:フック
modes:モード数 added_weight:付加重量 limit:制限値 dwelling_area:住戸内法面積 balcony:バルコニー側の辺 floor:階の種別
supports:支点 loads:荷重 chord_bars:縁補強筋 parts:断面（幅・厚さ） force:力 cut:検討断面 grid:配置 points:位置
pitch:間隔 shear:せん断力 torsion:ねじりモーメント tension:引張力 strength:耐力 bar:鉄筋 embedment:埋込み長さ
bond_class:付着区分 clamping:圧着力 prestress:緊張力 friction:摩擦係数 safety_factor:安全率 law:Slip_law:すべり則
edge_distance:へりあき angle:角度 core:あばら筋中心寸法 edge_factor:へりあき低減率 neighbour_opening:隣戸の床開口
party_wall_opening:戸境壁の開口 offset:離れ purpose:積載荷重の種別 tension_strength:引張耐力 part:部位
mode:Way_to_fail:破壊形式 reason:理由 plate:支圧板 bar_angle:配筋角度 bars_hooked:切断筋のフック jacked:ジャッキアップ
tied:緊結 section:鋼材断面 footing:下部の支持力 unbraced:Unbraced_length:横補剛間隔 ends:材端条件 joints:端部の接合部
eccentricity:偏心距離 first:First_bar_at:基準となる鉄筋の座標 modulus:ヤング係数 layers:層数 required:必要値
plain:A_face_without_bars:無筋面の耐力 creep:クリープ係数 shrinkage:乾燥収縮ひずみ length:長さ moment:曲げモーメント
rated:耐力の適用条件 file:ファイル layer:レイヤ scale:縮尺（1_単位の_mm） inside:領域内の点 gap:Largest_gap:閉じる隙間
wall_width:最大壁厚 rows:段数 dx:Column_pitch:列の間隔 dy:Row_pitch:段の間隔 fix:Holds:拘束方向 joint:接合部
edge:Edge_distance:へりあき count:本数 slab_thickness:スラブ厚 lever:応力中心間距離 hoops:帯筋
moment_count:Number_for_moment:回転防止用の本数 shear_count:Number_for_shear:せん断力抵抗用の本数 corner:開口隅角部の壁
c:Strength_index_C:強度指標_C braces:ブレース構面数 anchors:接合筋 building:建物名称 location:所在地 author:設計者
office:設計事務所 date:作成日 x:Lines_along_x:X_通り y:Lines_along_y:Y_通り c0:C0:標準せん断力係数_C0
rt:Rt:振動特性係数_Rt sd:Shape_index_SD:形状指標_SD Job.name:Job:工事名称 Slab.name:Mark:符号 Beam.name:Mark:符号
Support.name:Mark:符号 Wall.name:Mark:符号 Bars.depth:Effective_depth:有効せい TrimBars.depth:Effective_depth:有効せい
Layer.depth:Effective_depth:有効せい Joint.depth:Effective_depth:有効せい Load.area:Area_load:面荷重
PlaneLoad.area:Area_load:面荷重 Load.line:Line_load:線荷重 Grid.columns:列数 Joint.face:接合面 Joint.along:位置（線）
Joint.thickness:Thickness_of_the_concrete:母材の厚さ Fibre.strength:引張強度 SideBeam.existing:既存部 Bars.face:位置
TrimBars.face:位置 Seismic.height:建物高さ Vibration.limit:Lowest_frequency:振動数の下限
LongTerm.limit:Span_÷_deflection:スパン_÷_たわみの下限 Wall.bars:壁筋 InPlane.limit:Allowable_stress:許容せん断応力度
ShearPath.limit:Allowable_stress:許容せん断応力度 NamedForce.weight:単位重量
rigid_walls:ピン支持線を剛とする EdgeWall.wall:Wall's_thickness:壁厚 Support.wall:Wall's_thickness:壁厚
EdgeWall.above:Wall_above:上階の壁 Support.above:Wall_above:上階の壁 Cantilever.share:Share_c:片持ち割合_c
Collapse.required:Least_load_factor:必要な崩壊荷重係数 WallOpening.rect:Rectangle:位置と寸法
"""
_VALUES = """
fixed:固定 pinned:ピン free:自由 symmetry:対称 fixed-or-pinned:fixed_or_pinned:固定またはピン spring:ばね thin:薄板
thick:厚板 top:上端 bottom:下端 both:上下端 direction.both:x_and_y:x・y_方向 x:x_方向 y:y_方向 xy:x_and_y:x・y_方向
long:long_term:長期 short:short_term:短期 material:material_strength:材料強度 ultimate:終局
auto:from_the_flange:協力幅による dwelling:住宅の居室 office:事務室 classroom:教室 shop:店舗の売場 garage:自動車車庫
floor:for_floors:床用 frame:for_frames:架構用 seismic:for_earthquakes:地震用 ground:lowest_floor:最下階
middle:middle_floor:中間階 roof:屋根 none:考慮しない allowable:allowable_tension:許容引張応力度 fc/15:Fc/15:Fc/15 fs:fs
A:A B:B dowel:接合筋 pc-bar:PC_bar:ＰＣ鋼棒 crawford-kulak:Crawford–Kulak:Crawford–Kulak storey:storey_shear:層せん断力
walls:on_walls:壁の負担せん断力 transfer:壁からの移行せん断力 weight:from_weight:重量による力 party:party_wall:戸境壁
gable:gable_wall:妻壁 facade:桁行壁
wall:壁 SideBeam.wall:wall_beam:壁梁 NamedForce.wall:on_one_wall:1_枚の壁の負担せん断力
structure.wall:wall-type:壁式構造 structure.frame:frame:ラーメン構造 foundation:foundation_beam:基礎梁
"""
CASES = {"dead": Text("dead"), "live": Text("live"), "total": Text("all loads")}
PARTS = {
    "slab": Text("Slab"),
    "opening": Text("Opening"),
    "support": Text("Support"),
    "beam": Text("Beam"),
    "fibre": Text("Fibre"),
    "load": Text("Load"),
    "inplane": Text("In-plane case"),
    "joint": Text("Joint"),
    "shear-path": Text("Shear path"),
    "building": text_in("labels", "Building"),
    "model": Text("Model"),
}
_UNITS = {"Support.stiffness": "kN/m (kN/m/m)", "Support.rotation": "kN·m/rad"}
YES_NO = {True: text_in("labels", "yes"), False: Text("no")}


@cache
def _parsed(entries: str) -> dict[str, Text]:
    found = {}
    for entry in entries.split():
        key, *words = entry.split(":")
        english = words[0] if len(words) > 1 else key.rpartition(".")[2]
        found[key] = pair(english.replace("_", " "), words[-1].replace("_", " "))
    return found


def _of_members() -> dict[str, Text]:
    return _parsed(" ".join(kind.keys for kind in members.kinds().values()))


def _capital(text: Text) -> Text:
    return pair(text[0].upper() + text[1:], in_language(text, "ja"))


def table_label(name: str) -> Text:
    """Of a key at the top of a model."""
    return _capital(_parsed(_TABLES).get(name) or members.kinds()[name].heading)


def key_label(table: str, key: str) -> Text:
    """Of a key in a table, such as ("Bars", "depth")."""
    if table == "Model":
        return table_label(key)
    own, specific = _parsed(_KEYS), f"{table}.{key}"
    # The registry is imported only for a table that may be one of its own.
    if table in _slab_tables():
        return _capital(own.get(specific) or own.get(key) or verbatim(key))
    return _capital(
        own.get(specific)
        or _of_members().get(specific)
        or own.get(key)
        or _of_members().get(key)
        or _parsed(_TABLES).get(key)
        or verbatim(key)
    )


@cache
def _slab_tables() -> set[str]:
    from slabjoint.model import base, beyond, job, joints, slabs

    return {name for module in (base, beyond, job, joints, slabs) for name in vars(module)} - {"Replacement"}


def value_label(key: str, value: str, table: str = "") -> Text:
    """Of a keyword that a key may take, such as ("edges", "fixed"). A few mean another thing in another `table`."""
    known = _parsed(_VALUES)
    if value not in known or (table and table not in _slab_tables()):
        known = _of_members() | known
    names = f"{table}.{value}", f"{key}.{value}", value
    return next((known[name] for name in names if name in known), verbatim(value))


def label_of_path(path: str) -> Text | None:
    """Of a table, a key or a keyword that a sentence names without its table's class, such as slab.edges."""
    if path in Model.model_fields:
        return table_label(path)
    key = path.rpartition(".")[2]
    return _parsed(_KEYS).get(key) or _parsed(_VALUES).get(key) or _of_members().get(key)


def case_label(name: str) -> str:
    """Of a load case or combination. The user's own keep their names."""
    return CASES.get(name, name)


def _within(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in () if typing.get_origin(annotation) is typing.Literal else typing.get_args(annotation):
        yield from _within(inner)


def keywords(table: type[BaseModel], key: str) -> list[str]:
    """Those that a key may take."""
    found = _within(table.model_fields[key].annotation)
    return [word for each in found if typing.get_origin(each) is typing.Literal for word in typing.get_args(each)]


def unit_of(table: type[BaseModel], key: str) -> str:
    """The unit of a key's numbers, or "" if they have none."""
    if unit := _UNITS.get(f"{table.__name__}.{key}"):
        return unit
    field = table.model_fields[key]
    ranges = [each for each in (*field.metadata, *_within(field.annotation)) if isinstance(each, Range)]
    unit = ranges[0].unit if ranges else ""
    return {"degrees": "°", "kN·m/rad per m": "kN·m/rad/m"}.get(unit, "" if " " in unit else unit)
