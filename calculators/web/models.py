import time

from django.db import models
from django.utils.translation import gettext_lazy as _


class Firm(models.Model):
    """The site's own firm, which heads its reports. There is one at most."""

    name = models.CharField(max_length=200, blank=True)
    logo = models.BinaryField(default=b"")

    class Meta:
        verbose_name = verbose_name_plural = _("firm and logo")

    def __str__(self) -> str:
        return self.name or str(_("Firm and logo"))


class Allowance(models.Model):
    """How often one client has done one costly thing in one minute, across all workers."""

    key = models.CharField(max_length=100)
    minute = models.BigIntegerField(db_index=True)
    used = models.PositiveIntegerField(default=0)

    class Meta:
        default_permissions = ()
        constraints = (models.UniqueConstraint(fields=("key", "minute"), name="one_row_a_minute"),)

    def __str__(self) -> str:
        return f"{self.key}: {self.used}"

    @classmethod
    def use(cls, key: str, limit: int) -> bool:
        """Counts one use in this minute, and says whether it was within the limit."""
        minute = int(time.time()) // 60
        row, created = cls.objects.get_or_create(key=key, minute=minute)
        if created:
            cls.objects.filter(minute__lt=minute - 1).delete()
        with_room = cls.objects.filter(pk=row.pk, used__lt=limit)
        return bool(with_room.update(used=models.F("used") + 1))
