"""Published cases beside what the running solver makes of them."""
