"""A material's k curve as a picture."""

import numpy as np
from django.utils.safestring import SafeString, mark_safe

from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.pictures.charts import Axis, Series, line_chart
from calculators.solver.conductivity import Curve


def curve_plot(curve: Curve, show: Display) -> SafeString:
    temps, ks = np.array(curve).T
    description = tr(
        "k goes from {first_k} at {coldest} to {last_k} at {hottest}.",
        first_k=show(ks[0], kinds.CONDUCTIVITY),
        coldest=show(temps[0], kinds.TEMP),
        last_k=show(ks[-1], kinds.CONDUCTIVITY),
        hottest=show(temps[-1], kinds.TEMP),
    )
    series = [Series("", temps, ks), Series("", temps, ks, style="dots")]
    x = Axis(tr("Mean temperature"), kinds.TEMP)
    y = Axis(tr("k"), kinds.CONDUCTIVITY, from_zero=True)
    # The drawing escapes its own text.
    return mark_safe(line_chart(description, x, y, series, show).svg())
