from django.urls import path, re_path

from . import upload_views, views
from .projects import line_views, project_views

app_name = "line-list"
urlpatterns = [
    path("", upload_views.upload, name="upload"),
    re_path(r"^(?P<name>template|example)\.csv$", upload_views.sample, name="sample"),
    path("add/", line_views.choose_project, name="add"),
    path("view/<slug:token>/", views.view_only, name="view"),
    path("<slug:token>/", views.detail, name="detail"),
    path("<slug:token>/delete/", views.delete, name="delete"),
    path("<slug:token>/lines/", line_views.lines, name="lines"),
    path("<slug:token>/lines/<int:row>/", line_views.line, name="line"),
    path("<slug:token>/undo/", project_views.undo, name="undo"),
    path("<slug:token>/history/", project_views.changes, name="history"),
    path("<slug:token>/about/", project_views.about, name="about"),
    path("<slug:token>/logo/", project_views.logo, name="logo"),
    path("<slug:token>/revision/", project_views.next_revision, name="revision"),
    path("<slug:token>/presets/", project_views.newest_presets, name="presets"),
]
