"""A family on two axes, on one, or as a list where no number tells its parts apart."""

from qualplan.reports.drawings.scales import Scale
from qualplan.reports.drawings.shapes import (
    LINE_HEIGHT,
    MARK_RADIUS,
    WIDTH,
    Box,
    Drawing,
    Mark,
    Text,
    names_within,
    text_width,
)
from qualplan.reports.labels import Labels
from qualplan.schema.review import Family, FamilyPoint

_VEHICLES = ("vehicle", "own-runs")
_PLOT_HEIGHT = 152
_BELOW_THE_AXIS = 29
_MOST_LABELS = 24
_MOST_ROWS = 9
_ROW_LABEL_WIDTH = 160
_LABEL_WIDTHS = (170, 110)  # tried in turn


def _scale(family: Family, labels: Labels, which: int, start: float, end: float) -> Scale:
    axis = family.axes[which]
    return Scale(axis, labels.of(axis.attribute), [point.values[which] for point in family.points], start, end)


def _draw_horizontal_axis(drawing: Drawing, scale: Scale, y: float) -> None:
    drawing.lines.append(Box(scale.start, y, scale.end, y))
    for tick in scale.ticks():
        drawing.lines.append(Box(tick.position, y, tick.position, y + 3))
        drawing.texts.append(Text(tick.position, y + 10, tick.words, anchor="middle"))
    drawing.texts.append(Text((scale.start + scale.end) / 2, y + 22, scale.title, anchor="middle"))


def _draw_vertical_axis(drawing: Drawing, scale: Scale, x: float) -> None:
    drawing.lines.append(Box(x, scale.start, x, scale.end))
    for tick in scale.ticks():
        drawing.lines.append(Box(x - 3, tick.position, x, tick.position))
        drawing.texts.append(Text(x - 5, tick.position, tick.words, anchor="end"))
    drawing.texts.append(Text(6, (scale.start + scale.end) / 2, scale.title, anchor="middle", upright=True))


def _places_around(mark: Mark, words: str, is_on_a_square: bool) -> list[Text]:
    """The best first."""

    def place(across: float, down: float, anchor: str) -> Text:
        return Text(mark.x + across, mark.y + down, words, mark.role, anchor)

    gap, rise = MARK_RADIUS + 3, LINE_HEIGHT - 2
    beside = [place(gap, 0, "start"), place(-gap, 0, "end")]
    above = [place(0, -rise, "middle"), place(MARK_RADIUS, -rise, "end"), place(-MARK_RADIUS, -rise, "start")]
    below = [place(0, rise, "middle"), place(MARK_RADIUS, rise, "end"), place(-MARK_RADIUS, rise, "start")]
    # The edge of the shading runs through a square, and would run through a label beside it.
    if mark.role in _VEHICLES:
        return above + beside + below
    return below + beside + above if is_on_a_square else beside + below + above


def _label_marks(drawing: Drawing, names: dict[Mark, list[str]], room: Box) -> None:
    """In the order given, each label takes the first free place beside its mark."""
    taken = [mark.box for mark in drawing.marks]
    for count, (mark, parts) in enumerate(names.items()):
        widths = _LABEL_WIDTHS if count < _MOST_LABELS else ()
        wordings = dict.fromkeys(names_within(parts, width) for width in widths)
        for text in (text for words in wordings for text in _places_around(mark, words, mark not in drawing.marks)):
            box = text.box
            if room.contains(box) and not any(map(box.overlaps, taken)):
                drawing.texts.append(text)
                taken.append(box)
                break
        else:
            drawing.unnamed += len(parts)


def _on_two_axes(family: Family, labels: Labels) -> Drawing:
    bottom = _PLOT_HEIGHT + 4
    up = _scale(family, labels, 1, bottom, 4)
    left = 20 + max((text_width(tick.words) for tick in up.ticks()), default=0)
    across = _scale(family, labels, 0, left, WIDTH - 12)
    drawing = Drawing(bottom + _BELOW_THE_AXIS)
    _draw_horizontal_axis(drawing, across, bottom)
    _draw_vertical_axis(drawing, up, left)

    names: dict[Mark, list[str]] = {}
    for point in sorted(family.points, key=lambda point: (point.role == "member", -len(point.parts))):
        mark = Mark(across.position(point.values[0]), up.position(point.values[1]), point.role)
        names.setdefault(mark, []).extend(point.parts)
        if point.reach:
            first, last = across.stretch(point.reach[0])
            top, foot = up.stretch(point.reach[1])
            drawing.shaded.append(Box(first, top, last, foot))
    squares = {(mark.x, mark.y) for mark in names if mark.role in _VEHICLES}
    # Members in a vehicle's very place are named beside its square.
    drawing.marks = [mark for mark in reversed(names) if mark.role != "member" or (mark.x, mark.y) not in squares]
    _label_marks(drawing, names, Box(left + 2, 0, WIDTH, bottom))
    return drawing


def _rows(points: list[FamilyPoint]) -> list[list[FamilyPoint]]:
    """A row for each point. Where they are too many, the last rows of the most numerous role are joined."""
    by_role: dict[str, list[FamilyPoint]] = {}
    for point in sorted(points, key=lambda point: (point.role not in _VEHICLES, [-value for value in point.values])):
        by_role.setdefault(point.role, []).append(point)
    counts = {role: min(len(own), _MOST_ROWS) for role, own in by_role.items()}
    while sum(counts.values()) > _MOST_ROWS:
        counts[max(reversed(counts), key=counts.__getitem__)] -= 1
    rows = []
    for role, own in by_role.items():
        rows += [[point] for point in own[: counts[role] - 1]]
        rows.append(own[counts[role] - 1 :])
    return rows


def _names(row: list[FamilyPoint]) -> list[str]:
    return [name for point in row for name in point.parts]


def _on_one_axis(family: Family, labels: Labels) -> Drawing:
    rows = _rows(family.points)
    bottom = len(rows) * LINE_HEIGHT + 4
    row_labels = [names_within(_names(row), _ROW_LABEL_WIDTH) for row in rows]
    label_end = round(max(map(text_width, row_labels)))
    across = _scale(family, labels, 0, label_end + 6, WIDTH - 12)
    drawing = Drawing(bottom + _BELOW_THE_AXIS)
    _draw_horizontal_axis(drawing, across, bottom)
    for number, (row, words) in enumerate(zip(rows, row_labels, strict=True)):
        y = 2 + (number + 0.5) * LINE_HEIGHT
        drawing.texts.append(Text(label_end, y, words, row[0].role, "end"))
        drawing.guides.append(Box(across.start, y, across.end, y))
        for point in row:
            drawing.marks.append(Mark(across.position(point.values[0]), y, point.role))
            if point.reach:
                first, last = across.stretch(point.reach[0])
                drawing.shaded.append(Box(first, 0, last, bottom))
    return drawing


def _lines_of(names: list[str], room: float, most: int) -> list[str]:
    lines: list[list[str]] = [[]]
    for position, name in enumerate(names):
        if len(lines) == most:
            lines[-1] += names[position:]
            break
        if lines[-1] and text_width(", ".join([*lines[-1], name])) > room:
            lines.append([])
        lines[-1].append(name)
    return [names_within(line, room) for line in lines]


def _as_a_list(family: Family) -> Drawing:
    """The vehicles, and under them the shaded members."""
    drawing = Drawing(0)
    y = 2.0
    by_role: dict[str, list[str]] = {}
    for point in family.points:
        by_role.setdefault(point.role, []).extend(point.parts)
    for role, names in by_role.items():
        indent = 0 if role in _VEHICLES else 14
        lines = _lines_of(names, WIDTH - 36, most=4)
        height = len(lines) * LINE_HEIGHT + 4
        if role == "member":
            drawing.shaded.append(Box(indent, y, WIDTH - 2, y + height))
        drawing.marks.append(Mark(indent + 8, y + 2 + LINE_HEIGHT / 2, role))
        for number, words in enumerate(lines):
            drawing.texts.append(Text(indent + 17, y + 2 + (number + 0.5) * LINE_HEIGHT, words, role))
        y += height
    drawing.height = y + 2
    return drawing


def draw(family: Family, labels: Labels) -> Drawing:
    if not family.axes:
        return _as_a_list(family)
    drawing = _on_one_axis(family, labels) if len(family.axes) == 1 else _on_two_axes(family, labels)
    drawing.shaded = list(dict.fromkeys(drawing.shaded))
    return drawing
