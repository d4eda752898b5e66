import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculators.presets.exchange import BadFile, export_presets, import_presets
from calculators.presets.models import Jacket, Revision
from tests.helpers import form_of

pytestmark = [pytest.mark.django_db, pytest.mark.database]
IMPORT = "/admin/presets/insulation/import/"


def file_of(*presets, **head):
    return json.dumps(
        {"format": "insulation-presets", "version": 1, "presets": presets, **head}
    ).encode()


def jacket(slug, *emissivities):
    return {
        "kind": "jacket",
        "slug": slug,
        "revisions": [{"name": "Foil", "emissivity": e} for e in emissivities],
    }


def emissivities(slug):
    return [revision.data["emissivity"] for revision in Jacket.objects.get(slug=slug).history()]


def test_an_export_imports_as_no_change():
    assert import_presets(export_presets().encode("utf-8-sig"), apply=True) == []


def test_history_carries_over_so_that_links_do():
    import_presets(file_of(jacket("foil", 0.1, 0.2)), apply=True)
    import_presets(file_of(jacket("foil", 0.1, 0.2, 0.3)), apply=True)
    assert import_presets(file_of(jacket("foil", 0.1)), apply=True) == []
    assert emissivities("foil") == [0.1, 0.2, 0.3]


def test_a_preset_edited_on_both_sites_keeps_its_own_revisions():
    (change,) = import_presets(file_of(jacket("asj", 0.5, 0.6)), apply=True)
    assert "history differs" in change.outcome
    assert emissivities("asj") == [0.9, 0.6]


def test_the_admin_previews_before_it_imports(admin_client):
    preview = admin_client.post(
        IMPORT, {"file": SimpleUploadedFile("p.json", file_of(jacket("asj", 0.6)))}
    )
    assert "emissivity: 0.9 → 0.6" in preview.text
    assert emissivities("asj") == [0.9]
    admin_client.post(IMPORT, form_of(preview))
    assert emissivities("asj") == [0.9, 0.6]
    assert b'"slug": "asj"' in admin_client.get("/admin/presets/insulation/export/").content


def test_importing_needs_the_permission(client, django_user_model):
    client.force_login(
        django_user_model.objects.create_user("staff", is_staff=True),
        "django.contrib.auth.backends.ModelBackend",
    )
    assert client.get(IMPORT).status_code == 403


def curved(curve):
    return {"kind": "insulation", "slug": "x", "revisions": [{"name": "X", "curve": curve}]}


@pytest.mark.parametrize(
    "bad",
    [
        *(jacket("bad", value) for value in (2, None, "high", float("nan"), [], 10**400)),
        jacket("Bad Slug", 0.5),
        jacket("bad"),
        *map(
            curved,
            (
                [],
                [[20, -1]],
                [[50, 0.04], [10, 0.03]],
                "0.04",
                [[20]],
                [[20, float("nan")]],
                [{}],
                [["a", "b"]],
            ),
        ),
        {"kind": "jacket", "slug": "bad", "revisions": [{"name": "a\x00", "emissivity": 0.5}]},
        {"kind": "jacket", "slug": "bad", "revisions": [{"name": "X", "emissivity": 0.5, "id": 1}]},
        {"kind": "user", "slug": "bad", "revisions": [{}]},
        7,
    ],
    ids=lambda bad: str(bad)[:70],
)
def test_one_bad_preset_stops_them_all(bad):
    count = Revision.objects.count()
    with pytest.raises(BadFile):
        import_presets(file_of(jacket("good", 0.5), bad), apply=True)
    assert Revision.objects.count() == count


@pytest.mark.parametrize(
    "content", [b"", b"\xff\xfe\x00", b"[]", b"[" * 100_000, file_of(version=2)], ids=range(5)
)
def test_other_files_are_refused(content):
    with pytest.raises(BadFile):
        import_presets(content, apply=True)
