import pytest

pytest.register_assert_rewrite("tests.line_list.plants")
