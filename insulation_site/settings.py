"""All settings, from the environment. docs/administration.md lists the variables."""

from pathlib import Path
from typing import Any

from . import database_url
from . import environment as env

_PACKAGE = Path(__file__).resolve().parent
# A wheel has them inside the package; a checkout has them at its top.
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DATA_DIR = env.data_dir()
DEBUG = bool(env.count("DEBUG", 0))
SECRET_KEY = env.text("SECRET_KEY") or env.stored_secret_key(DATA_DIR)
ALLOWED_HOSTS = [*env.words("ALLOWED_HOSTS"), "localhost", "127.0.0.1", "[::1]"]

PROXIES = env.count("PROXIES", 0)
RATE_LIMIT = env.count("RATE_LIMIT", 60)
UPLOAD_SECONDS = env.count("UPLOAD_SECONDS", 600)
LINE_LIST_DAYS = env.count("LINE_LIST_DAYS", 30)
PROJECT_DAYS = env.count("PROJECT_DAYS", 366)
LINE_LIST_BYTES = env.count("LINE_LIST_MB", 500) * 10**6
# A small list that needs more processor time than this goes to the queue.
SECONDS_TO_SOLVE_AT_ONCE = 2
# A script that asks for its result then waits this long, which is less than proxies allow.
SECONDS_TO_WAIT_FOR_A_LIST = 20
SECONDS_BETWEEN_SWEEPS = 60

INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "insulation_site",
    "calculators.presets",
    "calculators.web",
    "calculators.materials",
    "calculators.line_list",
    "calculators.validation",
]
MIDDLEWARE = [
    "insulation_site.middleware.health_check",
    "django.middleware.security.SecurityMiddleware",
    "insulation_site.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "calculators.web.language.readers_language",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "insulation_site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "calculators.web.templatetags.links"],
        },
    }
]
USE_I18N, LANGUAGE_CODE = True, "en"
TIME_ZONE = "UTC"

_SQLITE = "django.db.backends.sqlite3"
DATABASES: dict[str, Any] = {
    "default": database_url.read() or {"ENGINE": _SQLITE, "NAME": DATA_DIR / "insulation.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"] == _SQLITE:
    DATABASES["default"]["ENGINE"] = "insulation_site.sqlite"
    # The last connection to close removes files that a full disk would keep a reader from making.
    DATABASES["default"]["CONN_MAX_AGE"] = None
    # Writers queue up at the start of a transaction, and never block readers.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        # Only some builds of SQLite overwrite what is deleted without being asked.
        # Each thread would also keep 2 MB of pages, which the system has in its cache anyway.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON; PRAGMA cache_size=-256",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
# `insulation serve` collects hashed, compressed files. Otherwise they are served as they lie.
if env.count("COLLECTED_STATIC", 0):
    STATIC_ROOT = DATA_DIR / "static"
    STORAGES = {
        "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
        "staticfiles": {"BACKEND": "insulation_site.static_files.CollectedIfRoom"},
    }
WHITENOISE_USE_FINDERS = True

# Rows pasted into the line list arrive as a form field.
DATA_UPLOAD_MAX_MEMORY_SIZE = 21 * 10**6
# A network of 50 pipes, or the choices for a list of 500 columns, is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # hours
AXES_LOCKOUT_TEMPLATE = "admin/locked_out.html"
AXES_CLIENT_IP_CALLABLE = "calculators.web.rate_limit.client_address"
SESSION_COOKIE_PATH = CSRF_COOKIE_PATH = "/admin/"

if PROXIES:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
    },
}
