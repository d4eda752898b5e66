from django.urls import path, re_path

from . import views

urlpatterns = [
    path("", views.upload),
    re_path(r"^(?P<name>template|example)\.csv$", views.sample),
    path("<slug:token>/", views.detail),
    path("<slug:token>/delete/", views.delete),
]
