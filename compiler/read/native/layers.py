"""The layers of a draft's picture. Their images are looked for later, with all the others."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from compiler.catalogue.draft import LayerDraft
from compiler.catalogue.nodes import Word
from compiler.catalogue.outline import Computed
from compiler.catalogue.picture import Layer
from compiler.language.arithmetic import all_of
from compiler.language.domain import Domain
from compiler.language.wording import quoted
from compiler.read import limits
from compiler.read.native.scope import Scope
from compiler.read.pictures.colours import is_colour
from compiler.read.report import check_limit


def layers_of(
    drafts: Sequence[LayerDraft], scope: Scope, computed: Mapping[str, Computed]
) -> tuple[Layer, ...]:
    layers: list[Layer] = []
    for number, draft in enumerate(drafts, 1):
        own = scope.within(f"In layer {number} of the picture")
        with scope.report:
            _check_fields(draft, own)
            layers += [
                _layer(draft, each, computed) for each in (own.instances(draft.each) if draft.each else [own])
            ]
        check_limit(len(layers), limits.LAYERS, "layers in the picture", draft.location)
    return tuple(layers)


def _check_fields(draft: LayerDraft, scope: Scope) -> None:
    if draft.image and draft.shape:
        raise scope.fault("shape", "It has an 'image' and a 'shape'. Make them two layers.", draft)
    if draft.text and draft.label:
        raise scope.fault("shape", "It has a 'text' and a 'label'. Make them two layers.", draft)
    if not (draft.image or draft.shape or draft.text or draft.label):
        raise scope.fault("missing", "It needs an 'image', a 'shape', a 'text' or a 'label'.", draft)
    if draft.shape in ("rectangle", "ellipse") and not (draft.width and draft.height):
        raise scope.fault("missing", f"The {draft.shape} needs 'width' and 'height'.", draft)
    if draft.shape == "line" and not (draft.width or draft.height):
        raise scope.fault("missing", "The line needs a 'width' or a 'height'.", draft)
    if draft.shape == "measure" and bool(draft.width) == bool(draft.height):
        raise scope.fault("missing", "The measure needs either a 'width' or a 'height'.", draft)


def _layer(draft: LayerDraft, scope: Scope, computed: Mapping[str, Computed]) -> Layer:
    """A layer is left out of a product in which one of its numbers does not apply."""
    when = scope.when_within(draft.when)
    conditions = [when]

    def formula(text: Word | None) -> int | None:
        if text is None:
            return None
        quantity = scope.formula(text, when)
        conditions.append(quantity.applies)
        return scope.formulas.add(quantity.term)

    x, y, width, height = map(formula, (draft.x, draft.y, draft.width, draft.height))
    image = str(draft.image) if draft.image else None
    layer = Layer(image, shape=draft.shape, x=x, y=y, width=width, height=height, label=draft.label)
    layer = replace(layer, rows=formula(draft.rows), columns=formula(draft.columns))
    if text := draft.text:
        if domain := _variable(text, scope):
            layer = replace(layer, variable=domain.position)
        else:
            named = computed.get(scope.place.full(text)) or computed.get(text)
            layer = replace(layer, number=formula(text), unit=named.unit if named else None)
    if draft.tint:
        layer = _tinted(layer, draft.tint, scope)
    return replace(layer, when=scope.formulas.unless_true(all_of(conditions)))


def _variable(name: Word, scope: Scope) -> Domain | None:
    with scope.naming_one(name):
        return scope.names.texts.get(name) or scope.names.find(name)


def _tinted(layer: Layer, tint: Word, scope: Scope) -> Layer:
    if domain := _variable(tint, scope):
        if not any(value.swatch for value in domain.variable.values):
            raise scope.fault("swatch", f"No value of {quoted(tint)} has a 'swatch' to tint with.", tint)
        return replace(layer, tinted_by=domain.position)
    if not is_colour(tint):
        message = f"A tint is a colour such as #c00, or a variable with swatches. {scope.names.lacks(tint)}"
        raise scope.fault("swatch", message, tint)
    return replace(layer, colour=str(tint))
