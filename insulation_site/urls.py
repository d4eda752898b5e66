from django.contrib import admin
from django.urls import include, path
from django.utils.translation import gettext_lazy as _

from calculators import openapi
from calculators.materials import views as materials
from calculators.validation import views as validation

from . import bad_request, server_error

handler400 = bad_request.page
handler500 = server_error.page

admin.site.site_header = admin.site.site_title = _("Insulation presets")

urlpatterns = [
    path("", include("calculators.web.urls")),
    path("line-list/", include("calculators.line_list.urls")),
    path("materials/", materials.page, name="materials"),
    path("validation/", validation.page, name="validation"),
    path("openapi.json", openapi.view, name="openapi"),
    path("admin/", admin.site.urls),
]
