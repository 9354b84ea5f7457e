"""The earthquake forces, walls, beams, sleeves and retrofit of a model."""

from collections.abc import Mapping

from aij import bars, beams, retrofit, seismic, sleeves, walls
from aij.anchors import Anchor, AnchorTerm
from aij.check import ModelError
from aij.materials import Concrete
from aij.sheet import Sheet
from aij.text import figure
from interface import side_beams
from slabjoint.convert.materials import KN, KN_PER_M2, KNM, concrete, effective_depth, force, marked, section
from slabjoint.model import members as tables
from slabjoint.model.base import suggestion
from slabjoint.model.whole import Model

Named = Mapping[str, float]


def earthquake(model: Model) -> tuple[Sheet, dict[str, float]]:
    """The storey shears and each of the [[forces]], as a sheet and by name."""
    given, sheet, named = model.seismic, Sheet("seismic", ""), {}
    if given:
        weights = tuple(weight * KN for weight in given.weights)
        sheet = seismic.storey_shears(
            seismic.Building(given.height, weights, given.c0, given.zone, given.rt, given.wall_areas or ())
        )
    for i, item in enumerate(model.forces):
        if item.storey and not (given and item.storey <= len(given.weights)):
            raise ModelError(
                f"forces[{i}].storey: [seismic] has no storey {item.storey}; add it, counting the lowest as 1"
            )
        if item.kind == "weight":
            assert item.area and item.weight is not None and item.floors
            value, numbers = (
                item.weight * KN_PER_M2 * item.area * 1e6 * item.floors,
                f"{item.weight:g} × {item.area:g} × {item.floors}",
            )
        elif item.kind == "storey":
            value = sheet.value(f"shear_{item.storey}")
            numbers = figure(value, "kN")
        else:
            stress = item.stress or 0.0
            if item.storey:
                assert given
                if not given.wall_areas:
                    raise ModelError(f"forces[{i}]: a force on walls needs seismic.wall_areas; add them")
                stress = sheet.value(f"stress_{item.storey}")
                if item.kind == "transfer" and item.storey < len(given.weights):
                    stress = abs(stress - sheet.value(f"stress_{item.storey + 1}"))
            value, numbers = seismic.wall_force(stress, [(w.length, w.thickness, w.corner) for w in item.walls or ()])
        numbers += f" × {item.factor:g}" if item.factor != 1 else ""
        named[item.name] = sheet.step(
            f"force_{item.name}", f"Force '{item.name}'", f"地震力「{item.name}」", value * item.factor, "kN", numbers
        )
    return sheet, named


def anchor(given: tables.Anchors, term: AnchorTerm, base: Concrete) -> Anchor:
    return Anchor(bars.parse(given.bar).bars[0], given.grade, given.embedment, given.bond_class, term, base)


def wall(model: Model, index: int, named: Named) -> walls.Wall:
    given, key = model.walls[index], f"walls[{index}]"
    return walls.Wall(
        name=given.name,
        kind=given.kind,
        length=given.length,
        height=given.height,
        thickness=given.thickness,
        fc=concrete(model, key, given.fc).fc,
        shear=abs(force(given.shear, named, f"{key}.shear")),
        holes=tuple(walls.Hole(opening.name, *opening.rect) for opening in given.openings),
        trim=walls.Trim(
            given.trim_grade, *map(marked, (given.vertical_trim, given.horizontal_trim, given.diagonal_trim))
        ),
        bars=marked(given.bars),
        grade=given.grade or "SD295",
        columns=tuple(walls.Column(c.width, c.depth, bars.parse(c.hoops)) for c in given.columns or ()),
        stack=(given.total_height, given.other_opening_heights) if given.total_height else None,
        lintel=given.lintel,
        other_storeys=given.other_openings,
        anchorage=given.anchorage,
        hook=given.hook,
    )


def beam_section(model: Model, index: int) -> Sheet:
    given = model.beam_sections[index]
    sheet, moment = Sheet("beam", given.name), given.moment * KNM
    actions = beams.Actions(max(moment, 0), max(-moment, 0), given.torsion * KNM, given.shear * KN, given.term)
    own = section(given, concrete(model, f"beam_sections[{index}]", given.fc).fc)
    sheet.steps += beams.check_section(given.name, own, actions, sheet.findings)
    return sheet


def side_beam(model: Model, index: int, named: Named) -> Sheet:
    given, key = model.side_beams[index], f"side_beams[{index}]"

    def part(table: tables.BeamPart) -> side_beams.Part:
        layers = {
            face: tuple(side_beams.Layer(bars.parse(x.bars), x.grade, x.depth) for x in getattr(table, face))
            for face in ("top", "bottom")
        }
        return side_beams.Part(
            table.width, concrete(model, key, table.fc).fc, layers, bars.parse(table.stirrups), table.stirrup_grade
        )

    shear = 2 * given.quake_moment * KNM / given.span
    if given.quake_shear is not None:
        shear = abs(force(given.quake_shear, named, f"{key}.quake_shear"))
    d = given.dowels
    dowels = (
        side_beams.Dowels(bars.parse(d.bar).bars[0], d.grade, d.lever, d.offset, d.moment_count, d.shear_count)
        if d
        else None
    )
    return side_beams.check_side_beam(
        side_beams.SideBeam(
            name=given.name,
            foundation=given.kind == "foundation",
            existing=part(given.existing),
            added=part(given.added),
            sides=given.sides,
            span=given.span,
            concrete=concrete(model, key, given.existing.fc),
            long_moment=given.long_moment * KNM,
            quake_moment=given.quake_moment * KNM,
            long_shear=given.long_shear * KN,
            quake_shear=shear,
            depth=given.depth,
            dowels=dowels,
            anchorage=given.anchorage,
            hook=given.hook,
        )
    )


def sleeve(model: Model, index: int, named: Named) -> Sheet:
    given, key = model.sleeves[index], f"sleeves[{index}]"
    own = sleeves.Sleeve(
        given.name,
        given.diameter,
        given.grade,
        given.distance,
        marked(given.diagonal),
        marked(given.trim),
        given.stirrup_sets,
    )
    if given.wall:
        known = [item.name for item in model.walls]
        if given.wall not in known:
            raise ModelError(f"{key}.wall: there is no wall '{given.wall}'; {suggestion(given.wall, known)}")
        host = wall(model, known.index(given.wall), named)
        if host.lost[0] + given.diameter >= host.length or host.lost[1] >= host.height:
            raise ModelError(
                f"{key}: the openings of '{host.name}' leave too little wall for the formulas; model the sleeve as an "
                "opening"
            )
        return sleeves.check_in_wall(own, host.length, host.height, host.shear, host.lost)
    assert given.width and given.depth and given.shear is not None
    beam = beams.Section(
        given.width,
        given.depth,
        given.effective_depth or effective_depth(given.depth),
        (0, 0),
        concrete(model, key, given.fc).fc,
        given.grade,
        stirrups=marked(given.stirrups),
    )
    return sleeves.check_in_beam(own, beam, abs(force(given.shear, named, f"{key}.shear")), given.term)


def retrofit_sheet(model: Model) -> Sheet:
    given = model.retrofit
    assert given
    strength = (
        retrofit.WALL_STRESS * given.wall.length * given.wall.thickness if given.wall else (given.strength or 0) * KN
    )
    return retrofit.size_retrofit(
        retrofit.Retrofit(
            tuple(retrofit.Storey(s.weight * KN, s.c, s.braces) for s in given.storeys),
            given.roof_weight * KN,
            given.target,
            given.sd,
            given.age,
            given.ductility,
            strength,
            anchor(given.anchors, "ultimate", concrete(model, "retrofit.anchors")) if given.anchors else None,
            given.anchors.count if given.anchors else None,
        )
    )
