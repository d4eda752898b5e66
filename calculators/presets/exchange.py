"""Presets to and from a file. An import only adds revisions, and adds all of them or none."""

import json
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from calculators.language import number_text, tr, tr_in

from .bundled import FORMAT, VERSION, presets_in
from .bundled import BadFile as BadFile
from .models import MODELS, Preset, Revision
from .records import record_from

# What a file must hold for each type of field. All others are numbers.
_TYPES = {"CharField": str, "BooleanField": bool, "JSONField": list}


@dataclass(frozen=True)
class Change:
    kind: str
    slug: str
    name: str
    outcome: str
    differences: tuple[str, ...] = ()


def export_presets() -> str:
    history: dict[tuple[str, str], list[Any]] = {}
    for revision in Revision.objects.order_by("kind", "slug", "number"):
        history.setdefault((revision.kind, revision.slug), []).append(revision.data)
    presets = [
        {"kind": kind, "slug": slug, "revisions": data} for (kind, slug), data in history.items()
    ]
    file = {"format": FORMAT, "version": VERSION, "presets": presets}
    return json.dumps(file, ensure_ascii=False, indent=1)


def import_presets(content: bytes, *, apply: bool, author: str = "") -> list[Change]:
    """What the file changes. A preview is the same import, rolled back."""
    entries = presets_in(content)
    try:
        with transaction.atomic():
            changes = [_import_one(entry, author) for entry in entries]
            transaction.set_rollback(not apply)
    except IntegrityError:
        raise BadFile(tr("Someone added one of these presets just now. Try again.")) from None
    return [change for change in changes if change]


def _import_one(entry: dict[str, Any], author: str) -> Change | None:
    model, slug = MODELS[entry["kind"]], entry["slug"]
    stored = model._default_manager.select_for_update().filter(slug=slug).first()
    preset = stored or model(slug=slug)
    ours = [revision.data for revision in preset.history()]
    theirs = [_checked(preset, data) for data in entry["revisions"]]
    if theirs[: len(ours)] == ours:
        added = theirs[len(ours) :]
        outcome = tr("Updated") if ours else tr("New")
    elif theirs[-1] == ours[-1] or theirs == ours[: len(theirs)]:
        return None
    else:
        added = theirs[-1:]
        outcome = tr(
            "Its history differs from this site's: the file's latest becomes a new revision"
        )
    if not added:
        return None
    for data in added:
        _fill(preset, data)
        preset.save(author=author)
    was, now = (ours[-1] if ours else {}), added[-1]
    differences = tuple(
        _difference(name, was.get(name), now.get(name))
        for name in was | now
        if was and was.get(name) != now.get(name)
    )
    return Change(preset.kind, slug, preset.name, outcome, differences)


def check_revision(kind: str, slug: str, data: dict[str, Any]) -> None:
    """Checks a revision that is used without being imported, by the rules for an import.

    Raises BadFile.
    """
    if kind not in MODELS or not data.keys() >= {"name"}:
        raise BadFile(tr("A preset needs a known kind and a name."))
    model = MODELS[kind]
    _checked(model._default_manager.filter(slug=slug).first() or model(slug=slug), data)
    try:
        record_from(kind, slug, 1, data)
    except TypeError, ValueError:
        raise BadFile(tr("{slug} does not have the fields of its kind.", slug=slug)) from None


def _difference(name: str, was: Any, now: Any) -> str:
    if name == "curve":
        was, now = _points_only_in(was, now), _points_only_in(now, was)
    return f"{name}: {was} → {now}"


def _points_only_in(curve: list[list[float]], other: list[list[float]]) -> str:
    points = [number_text(f"{temp:g} °C: {k:g}") for temp, k in curve if [temp, k] not in other]
    return "; ".join(points) or tr_in("points", "none")


def _checked(preset: Preset, data: dict[str, Any]) -> dict[str, Any]:
    if unknown := set(data) - set(preset.data_fields()):
        raise BadFile(tr("{slug}: unknown field {name}.", slug=preset.slug, name=min(unknown)))
    try:
        _fill(preset, data)
        preset.full_clean()
    except ValidationError as fault:
        name, messages = next(iter(fault.message_dict.items()))
        raise BadFile(f"{preset.slug}, {name.replace('__all__', 'slug')}: {messages[0]}") from None
    return preset.data()


def _fill(preset: Preset, data: dict[str, Any]) -> None:
    """Checks the types, as the model would take an empty list or null for blank text.

    A field that the file lacks takes its default.
    """
    for field in preset._meta.fields:
        if field.name not in preset.data_fields():
            continue
        value = data.get(field.name, field.get_default())
        expected = _TYPES.get(field.get_internal_type(), int | float | None)
        overflows_a_float = isinstance(value, int) and abs(value) > 1e300
        if not isinstance(value, expected) or overflows_a_float:
            raise ValidationError({field.name: tr("This is missing, or of the wrong type.")})
        setattr(preset, field.name, value)
