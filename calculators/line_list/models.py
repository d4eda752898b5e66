import secrets
from datetime import datetime, timedelta
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculators.language import date_text, tr

from .phrase_fields import PhraseField, PhrasesField

EXAMPLE_PLANT, PASTED_ROWS = tr("Example plant"), tr("Pasted rows")
# With no heartbeat for this long, the worker that had a job is gone.
_ABANDONED = timedelta(seconds=15)


def new_token() -> str:
    return secrets.token_urlsafe(18)


def expiry() -> datetime:
    return timezone.now() + timedelta(days=settings.LINE_LIST_DAYS)


class Job(models.Model):
    """Work for the queue, and how far it has come."""

    class State(models.TextChoices):
        WORKING = "working"
        DONE = "done"
        FAILED = "failed"

    state = models.CharField(max_length=10, choices=State, default=State.WORKING)
    attempt = models.PositiveIntegerField(default=1)
    """The number of the newest attempt, which alone may write."""
    heartbeat = models.DateTimeField(default=timezone.now)
    message = PhraseField(blank=True)
    """The stage while working, or why it failed."""
    progress = models.FloatField(default=0)
    stored_bytes = models.BigIntegerField(default=0)

    class Meta:
        abstract = True

    @property
    def is_abandoned(self) -> bool:
        return self.state == Job.State.WORKING and timezone.now() - self.heartbeat > _ABANDONED

    @property
    def is_in_hand(self) -> bool:
        """Whether a worker is doing it, or has it in its queue."""
        return self.state == Job.State.WORKING and not self.is_abandoned

    def _own_attempt(self) -> models.QuerySet[Self]:
        return type(self)._default_manager.filter(pk=self.pk, attempt=self.attempt)

    def while_wanted(self) -> models.QuerySet[Self]:
        """A query for the job's row, empty once it has ended, been deleted or started again."""
        return self._own_attempt().filter(state=Job.State.WORKING)

    def start_again(self) -> bool:
        """Begins a new attempt at the job. Returns False if someone else has just done so."""
        changes = {
            "attempt": self.attempt + 1,
            "state": Job.State.WORKING,
            "heartbeat": timezone.now(),
            "message": "",
            "progress": 0,
        }
        if not self._own_attempt().update(**changes):
            return False
        for name, value in changes.items():
            setattr(self, name, value)
        return True

    def finish(self, **changes: Any) -> bool:
        """Marks the job as done. Returns False if it was no longer wanted."""
        return bool(self.while_wanted().update(state=Job.State.DONE, message="", **changes))

    def fail(self, message: str) -> None:
        self.while_wanted().update(state=Job.State.FAILED, message=message)


class LineList(Job):
    """An upload and its results. Whoever has the token may read, correct and delete it."""

    token = models.CharField(max_length=40, unique=True, default=new_token)
    view_token = models.CharField(max_length=40, unique=True, default=new_token)
    """Whoever has only this may read the list and download its results."""
    name = models.CharField(max_length=200)
    expires = models.DateTimeField(default=expiry, db_index=True)
    presets_as_of = models.BigIntegerField()
    options = models.JSONField(default=dict)
    """The settings form, as it was sent."""

    understanding = PhrasesField(default=dict)

    is_named = models.BooleanField(default=False, db_default=False)
    """Whether its user named it, and not its file. It is then kept for as long as it is in use."""
    client = models.CharField(max_length=200, blank=True, default="", db_default="")
    firm = models.CharField(max_length=200, blank=True, default="", db_default="")
    author = models.CharField(max_length=200, blank=True, default="", db_default="")
    revision = models.CharField(max_length=40, blank=True, default="", db_default="")
    """The report's revision, as the firm numbers its documents."""
    version = models.PositiveIntegerField(default=0, db_default=0)
    """Counts its changes."""
    project_bytes = models.BigIntegerField(default=0, db_default=0)
    """What its parts and its history take."""

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("line-list:detail", args=[self.token])

    @property
    def title(self) -> str:
        """Its name. One that the site gave it is stored in English, and read in any language."""
        return next((own for own in (EXAMPLE_PLANT, PASTED_ROWS) if own == self.name), self.name)

    @property
    def view_only_url(self) -> str:
        return reverse("line-list:view", args=[self.view_token])

    @property
    def last_day(self) -> str:
        return date_text(self.expires.date())

    @property
    def logo(self) -> bytes:
        """A PNG or JPEG, or empty."""
        return self.part(Part.LOGO)

    def part(self, name: str) -> bytes:
        """The content of the named part, which is empty if the list has no such part."""
        return bytes(self.parts.filter(name=name).values_list("content", flat=True).first() or b"")


class Contents(models.Model):
    """The large parts, kept apart so that a progress report does not rewrite them."""

    line_list = models.OneToOneField(LineList, models.CASCADE, primary_key=True)
    file = models.BinaryField()
    results = models.BinaryField(default=b"")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.line_list)


class Part(models.Model):
    """Something large that only some lists have. Each is a row, so that an edit writes little."""

    LOGO = "logo"
    EDITS = "edits"
    PRESETS = "presets"
    """The presets that came with the project from another site."""
    CELLS = "cells"
    """The file's, so that an edit need not read it again."""
    SOLVED = "solved"
    """The rows as they were last solved, so that an edit need not solve them all again."""
    NEXT_FILE = "next file"
    """A revision that has been uploaded, but not yet accepted."""

    line_list = models.ForeignKey(LineList, models.CASCADE, related_name="parts")
    name = models.CharField(max_length=40)
    content = models.BinaryField()

    class Meta:
        default_permissions = ()
        constraints = (models.UniqueConstraint(fields=["line_list", "name"], name="one_part"),)

    def __str__(self) -> str:
        return f"{self.line_list}: {self.name}"


class Change(models.Model):
    """An entry in a list's history."""

    line_list = models.ForeignKey(LineList, models.CASCADE, related_name="changes")
    version = models.PositiveIntegerField()
    """The one that it led to."""
    made = models.DateTimeField(default=timezone.now)
    description = PhraseField()
    subjects = models.JSONField(default=list)
    """The rows and other things that it changed, to tell whether a later change conflicts."""
    before = models.BinaryField(default=b"")
    """What it replaced. Empty for an undo, and for a change that has been undone."""

    class Meta:
        default_permissions = ()
        constraints = (
            models.UniqueConstraint(fields=["line_list", "version"], name="one_change_a_version"),
        )

    def __str__(self) -> str:
        return str(self.description)

    @property
    def day(self) -> str:
        return date_text(self.made.date())


class Download(Job):
    """A large file of a list's results, kept until the list changes or the room is needed."""

    line_list = models.ForeignKey(LineList, models.CASCADE, related_name="downloads")
    output = models.CharField(max_length=10)
    origin = models.CharField(max_length=300)
    """What the file's links begin with, as a site may have several names."""
    language = models.CharField(max_length=20, blank=True, default="", db_default="")
    """The `lang` of its links. It is empty for English that names none."""

    class Meta:
        default_permissions = ()
        constraints = (
            models.UniqueConstraint(
                fields=["line_list", "output", "origin", "language"], name="one_download"
            ),
        )

    def __str__(self) -> str:
        return f"{self.line_list} as {self.output}"


class Piece(models.Model):
    """A part of a download, so that nothing holds the whole. They follow in order of key."""

    download = models.ForeignKey(Download, models.CASCADE, related_name="pieces")
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.download)
