from html.parser import HTMLParser
from urllib.parse import parse_qsl, urlsplit


def warnings_of(body):
    return {warning["code"] for warning in body["warnings"]}


def query_of(url):
    return dict(parse_qsl(urlsplit(url).query))


def figures_of(body):
    return {key: value for key, value in body.items() if key not in ("url", "warnings")}


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields = {}
        self._select = None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        unticked = given.get("type") in ("radio", "checkbox") and "checked" not in given
        if tag == "input" and "name" in given and not unticked:
            self.fields[given["name"]] = given.get("value", "")
        elif tag == "select":
            self._select = given["name"]
        elif tag == "option" and ("selected" in given or self._select not in self.fields):
            self.fields[self._select] = given["value"]


def form_of(response):
    """What a browser would send from this page."""
    parser = _Form()
    parser.feed(response.text)
    return parser.fields
