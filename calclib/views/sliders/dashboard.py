"""The sliders of one sheet, with its verdict beside them and its figures below."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from calclib.sheet import InputError, SheetError
from calclib.sheet.engine.design import design_of, options_of
from calclib.sheet.engine.results import Results, unchecked
from calclib.sheet.graph.nodes import Input, Setting
from calclib.sheet.graph.parameters import is_auto, read_input, refuse_out_of_bounds
from calclib.sheet.language import _, for_own_reader
from calclib.sheet.units.values import parse_value
from calclib.views.figures.drawing import Drawing
from calclib.views.sliders.controls import InputRow, labelled
from calclib.views.sliders.gallery import Gallery
from calclib.views.sliders.saving import free_name, parameters_of, save
from calclib.views.sliders.summary import STYLE, message, summary
from calclib.views.text.display_units import declared_text, shown_input

_PANE = {"flex": "1 1 420px", "max_height": "320px", "overflow": "hidden auto"}
_BUTTON = {"width": "auto", "min_width": "70px"}


class Dashboard:
    """The state is `_changes`, the typed values that override the sheet's own. The widgets only display it."""

    def __init__(self, evaluate: Callable[..., Results], figures: Sequence[Drawing], first: Sequence[str]) -> None:
        results = evaluate()
        self._evaluate, self.graph = evaluate, results.graph
        self._changes: dict[str, str] = {}
        self._refused: dict[str, tuple[str, str]] = {}  # the text in a box that cannot be read, and why not
        self._updating = False
        self._rows: dict[str, InputRow] = {}
        self._choosers: dict[str, widgets.Dropdown] = {}
        self._built: dict[str, widgets.Widget] = {}
        self._parts: dict[str, list[Input | Setting]] = {}
        known: dict[str, Input | Setting] = {**self.graph.inputs, **self.graph.settings}
        if main := [known[name] for name in first if name in known]:
            self._parts[_("Main inputs")] = main
        for block in self.graph.blocks:
            if nodes := [node for node in block.nodes if isinstance(node, Input | Setting)]:
                self._parts.setdefault(block.title, []).extend(nodes)

        self._inputs = widgets.VBox(layout=_PANE)
        self._verdict = widgets.HTML(summary(results), layout=_PANE).add_class("calclib-verdict")
        self._gallery = Gallery(figures, results)
        self._status = widgets.HTML(layout={"display": "none"}).add_class("calclib-status")
        panes = widgets.Box([self._inputs, self._verdict], layout={"flex_flow": "row wrap", "margin": "6px 0"})
        style = widgets.HTML(STYLE, layout={"display": "none"})
        self.box = widgets.VBox([style, self._toolbar(results), self._status, panes, self._gallery.box])
        self.box.add_class("calclib-sliders")
        if self._parts:
            self._open(next(iter(self._parts)))

    def _toolbar(self, results: Results) -> widgets.Box:
        fitted = {"description_width": "initial"}
        part = widgets.Dropdown(options=list(self._parts), description=_("Part"), style=fitted)
        part.observe(lambda change: self._open(change.new), "value")
        bases = [(_("corrected"), "corrected"), (_("published"), "published")]
        basis = self._chooser(
            "basis", bases, results.basis, description=_("Basis"), style=fitted, layout={"width": "150px"}
        )
        basis.layout.display = None if results.has_bases else "none"
        reset = widgets.Button(description=_("Reset"), tooltip=_("Back to the notebook's values"), layout=_BUTTON)
        reset.on_click(lambda button: self._reset())
        name = free_name(Path(f"{self.graph.parameters.context.device}.yaml"))
        file = widgets.Text(
            str(name), description=_("File"), style=fitted, layout={"width": "240px", "margin": "2px 2px 2px auto"}
        )
        save_button = widgets.Button(description=_("Save"), tooltip=_("Write a parameters file"), layout=_BUTTON)
        save_button.on_click(lambda button: self._save(file.value))
        return widgets.Box([part, basis, reset, file, save_button], layout={"flex_flow": "row wrap"})

    def _chooser(self, name: str, options: Sequence[Any], value: str, **appearance: Any) -> widgets.Dropdown:
        chooser = self._choosers[name] = widgets.Dropdown(options=options, value=value, **appearance)
        chooser.observe(lambda change: self._choose(name, change.new), "value")
        return chooser

    def _row(self, node: Input | Setting) -> widgets.Widget:
        if isinstance(node, Input):
            self._rows[node.name] = InputRow(shown_input(node), self._set)
            return self._rows[node.name].row
        if node.shapes_sheet:  # a file or a choice shapes the sheet, so only running the notebook can change it
            return labelled(node, widgets.Label(_("{value} (set in the parameters cell)").format(value=node.value)))
        texts = design_of(self.graph, {}).texts
        options = list(dict.fromkeys([*options_of(self.graph, node, texts), texts[node.name]]))
        chooser = self._chooser(node.name, options, texts[node.name], layout={"flex": "1", "width": "auto"})
        return labelled(node, chooser)

    @for_own_reader
    def _open(self, part: str) -> None:
        """A part's widgets are made when it is first opened: a device has hundreds."""
        self._built |= {node.name: self._row(node) for node in self._parts[part] if node.name not in self._built}
        self._show_values()
        self._inputs.children = [self._built[node.name] for node in self._parts[part]]

    # What the user does

    @for_own_reader
    def _set(self, node: Input, text: str) -> None:
        """`node` has the unit beside the box. A change is kept in the declared one, in which it is saved."""
        try:
            si = read_input(node, text) if is_auto(text) else parse_value(text, node.unit, node.name, implied=node.unit)
            refuse_out_of_bounds(node, si)
        except InputError as error:
            self._refused = {node.name: (text, error.translated)}
        else:
            self._refused = {}
            self._changes[node.name] = declared_text(self.graph.inputs.get(node.name, node), si)
        self._update()

    def _choose(self, name: str, option: str) -> None:
        if self._updating:
            return
        self._refused = {}
        self._changes[name] = option
        if setting := self.graph.settings.get(name):
            for governed in setting.properties.values():
                self._changes.pop(governed, None)
        self._update()

    def _reset(self) -> None:
        self._changes, self._refused = {}, {}
        self._update()

    @for_own_reader
    def _save(self, name: str) -> None:
        try:
            path = save(parameters_of(self._results(), self._changes), name)
            advice = _("{file}, for calclib run -f or papermill -f.").format(file=path)
            self._status.value = message("pass", _("Saved"), advice)
        except (InputError, SheetError) as error:
            self._status.value = message("fail", _("Not saved:"), str(error))
        self._status.layout.display = None

    # What follows from it

    def _results(self) -> Results:
        for _text, reason in self._refused.values():
            raise InputError(reason)
        return self._evaluate(**self._changes)

    @for_own_reader
    def _update(self) -> None:
        """The verdict goes first, since that is what the user waits for."""
        results = None
        try:
            results = self._results()
            self._verdict.value = summary(results)
        except (InputError, SheetError) as error:
            self._verdict.value = message("fail", _("No verdict."), error.translated)
        self._show_values(results)
        self._status.layout.display = "none"
        self._gallery.follow(results)

    def _show_values(self, results: Results | None = None) -> None:
        graph = self.graph
        try:
            own = design_of(graph, {name: text for name, text in self._changes.items() if name not in graph.inputs})
            results = unchecked(graph, self._changes) if results is None else results
            rows = [name for name in self._rows if name in graph.inputs]
            results.compute(rows)
            idle = results.idle_inputs
        except (InputError, SheetError):
            return  # the notebook has changed under the sliders, and the verdict says how
        self._updating = True
        try:
            for name in self._choosers.keys() & own.texts.keys():
                chooser = self._choosers[name]
                if name != "basis" and own.texts[name] not in chooser.options:
                    chooser.options = (*chooser.options, own.texts[name])
                chooser.value = own.texts[name]
        finally:
            self._updating = False
        for name in rows:
            auto = results.design.follows(name)
            changed = not (auto and own.follows(name)) and results.design.values[name] != own.values[name]
            refused = self._refused.get(name, [None])[0]
            self._rows[name].show(results.si(name), changed=changed, auto=auto, idle=name in idle, refused=refused)
