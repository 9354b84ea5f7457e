"""The model as it was given, and the material values that follow from it."""

from collections.abc import Iterator
from typing import Any

from aij import materials
from aij.text import Text, figure, join
from slabjoint import members
from slabjoint.analysis.solved import Solved
from slabjoint.convert.materials import concrete
from slabjoint.results.summary import Table, layer

TABLES = {
    "concrete": Text("Concrete", "コンクリート"),
    "slab": Text("Slab", "スラブ"),
    "openings": Text("Openings", "開口"),
    "zones": Text("Thickness zones", "板厚の異なる範囲"),
    "supports": Text("Supports", "支点"),
    "beams": Text("Beams", "梁"),
    "loads": Text("Loads", "荷重"),
    "combinations": Text("Combinations", "荷重の組合せ"),
    "bars": Text("Bars", "配筋"),
    "trim_bars": Text("Trim bars", "開口補強筋"),
    "fibres": Text("Carbon fibre", "炭素繊維補強"),
    "probes": Text("Probes", "計測点"),
    "cuts": Text("Cuts", "断面"),
    "vibration": Text("Vibration", "振動"),
    "collapse": Text("Collapse load", "崩壊荷重"),
    "long_term": Text("Long-term deflection", "長期たわみ"),
    "planning": Text("Planning", "構造計画の条件"),
    "inplane": Text("In-plane cases", "面内荷重ケース"),
    "shear_paths": Text("Shear paths", "面内せん断の略算断面"),
    "joints": Text("Joints", "接合部"),
} | {table: kind.heading for table, kind in members.kinds().items()}
# The Japanese for each key. The key itself stays beside it, so that a reviewer can find it in the model file.
_KEYS = """
name:名称 kind:種別 fc:設計基準強度 ec:ヤング係数 nu:ポアソン比 unit_weight:単位体積重量 thickness:厚さ
edges:辺の支持条件 theory:板理論 strip_width:平均化幅 cantilever_factor:片持ち割増率 span:スパン new:新設 rect:矩形
polygon:多角形 circle:円 dxf:図面 existing:既存 load_to_edges:荷重を開口縁へ stair_weight:階段自重 line:線 at:位置
stiffness:剛性 size:寸法 diameter:径 rotation:回転剛性 height:高さ width:幅 depth:せい effective_depth:有効せい
top:上端筋 bottom:下端筋 stirrups:あばら筋 side_bars:腹筋 grade:鋼種 ei:曲げ剛性 gj:ねじり剛性
flange_factor:剛性増大率 torsion_factor:ねじり剛性低下率 area:面荷重・面積 use:室の用途 along:作用線 point:集中荷重
case:ケース pattern:パターン載荷 factors:係数 term:荷重期間 face:面 direction:方向 bars:鉄筋 ft:許容引張応力度
opening:開口 extension:延長 hook:フック modes:モード数 added_weight:付加重量 limit:制限値 dwelling_area:住戸内法面積
balcony:バルコニー側 floor:階の種別 supports:支点 loads:荷重 chord_bars:縁補強筋 parts:断面 force:力 cut:断面
grid:配置 points:位置 pitch:間隔 shear:せん断力 torsion:ねじり tension:引張力 strength:耐力 bar:鉄筋
embedment:埋込み長さ bond_class:付着区分 clamping:圧着力 prestress:緊張力 friction:摩擦係数 safety_factor:安全率
law:すべり則 edge_distance:へりあき angle:角度 core:あばら筋中心寸法 edge_factor:へりあき低減率
neighbour_opening:隣戸の床開口 party_wall_opening:戸境壁開口 offset:離れ purpose:積載荷重の種別
tension_strength:引張耐力 part:部位 mode:破壊形式 reason:理由
plate:支圧板 bar_angle:配筋角度 bars_hooked:切断筋のフック jacked:ジャッキアップ tied:緊結 section:鋼材断面
footing:下部の支持力 unbraced:横補剛間隔 ends:材端条件 joints:端部接合 eccentricity:偏心距離 first:鉄筋位置
modulus:ヤング係数 layers:層数 required:必要値 plain:無筋面の耐力 creep:クリープ係数 shrinkage:乾燥収縮ひずみ
"""
KEYS = dict(pair.split(":") for pair in " ".join([_KEYS, *(kind.keys for kind in members.kinds().values())]).split())
UNITS_NOTE = Text(
    "Lengths are in mm, forces in kN, moments in kN·m, stresses in N/mm², line loads in kN/m and area loads in kN/m². "
    "A rect is "
    "x, y, width, height. Loads and deflections are positive downward, and sagging moments are positive.",
    "単位は長さ mm、力 kN、モーメント kN·m、応力度 N/mm²、線荷重 kN/m、面荷重 kN/m²。rect は x, y, 幅, 高さ。"
    "荷重とたわみは下向きを正、曲げモーメントは下端引張を正とする。",
)


def _value(value: Any, depth: int = 0) -> str:
    if isinstance(value, dict):
        return ("; " if depth else "\n").join(f"{key} = {_value(item, depth + 1)}" for key, item in value.items())
    if isinstance(value, list):
        items = [_value(item, depth + 1) for item in value[:60]] + [f"… ({len(value)})"] * (len(value) > 60)
        if value and isinstance(value[0], dict):
            return (" / " if depth else "\n").join(items)
        return f"[{', '.join(items)}]" if depth else ", ".join(items)
    return (
        str(value).lower() if isinstance(value, bool) else f"{value:.10g}" if isinstance(value, float) else str(value)
    )


def _key(key: str) -> Text:
    return Text(key, f"{KEYS[key]} {key}" if key in KEYS else key)


def input_tables(solved: Solved) -> Iterator[Table]:
    """Each table of the model, as it was given."""
    for name, given in solved.model.to_dict().items():
        if name not in TABLES:
            continue
        items = given if isinstance(given, list) else [given]
        keys = sorted(dict.fromkeys(key for item in items for key in item), key=lambda key: key != "name")
        numbered = [f"{name}[{i}]" for i in range(len(items))]
        if len(keys) <= 7 and not any(
            isinstance(item.get(key), dict) or "=" in _value(item.get(key)) for item in items for key in keys
        ):
            rows = [
                [label] * isinstance(given, list) + [_value(item[key]) if key in item else "" for key in keys]
                for label, item in zip(numbered, items, strict=True)
            ]
            yield Table(TABLES[name], [""] * isinstance(given, list) + [_key(key) for key in keys], rows)
            continue
        for label, item in zip(numbered, items, strict=True):
            title = join([TABLES[name], label * isinstance(given, list)], " ", " ")
            yield Table(
                title,
                [Text("Key", "項目"), Text("Value", "値")],
                [[_key(key), _value(item[key])] for key in keys if key in item],
            )


def material_tables(solved: Solved) -> Iterator[Table]:
    """The values that follow from the grades and uses."""
    if solved.model.concrete:
        own = concrete(solved.model, "")
        yield Table(
            Text("Values used for the concrete", "コンクリートの採用値"),
            [
                "Fc, N/mm²",
                "Ec, N/mm²",
                "ν",
                Text("Weight, kN/m³", "単位体積重量 kN/m³"),
                Text("fs long, N/mm²", "長期 fs N/mm²"),
                Text("fs short, N/mm²", "短期 fs N/mm²"),
            ],
            [
                [
                    figure(own.fc),
                    figure(own.ec),
                    figure(own.nu),
                    figure(own.unit_weight, "kN/m³"),
                    figure(materials.allowable_shear(own.fc)),
                    figure(materials.allowable_shear(own.fc, "short")),
                ]
            ],
        )
    if panel := solved.panel:
        yield Table(
            Text("Values used for the bars", "鉄筋の採用値"),
            ["", Text("Bars", "鉄筋"), "", "at, mm²/m", Text("ft long, N/mm²", "長期 ft N/mm²"), "d, mm"],
            [
                [
                    b.key,
                    layer(b.face, "xy"[b.axis]),
                    b.bars.mark,
                    figure(b.bars.area_per_width, "mm²/m"),
                    figure(b.ft["long"]),
                    figure(b.depth),
                ]
                for b in panel.bars
            ],
        )
        uses = [(load, given) for load, given in zip(panel.loads, solved.model.loads, strict=True) if given.use]
        yield Table(
            Text("Live loads by use", "用途別の積載荷重"),
            ["", Text("Use", "用途"), "kN/m²"],
            [[load.key, f"{given.use}, {given.purpose}", figure(load.value, "kN/m²")] for load, given in uses],
        )
