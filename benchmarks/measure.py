from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    name: str
    value: float
    unit: str
    at_most: float = float("inf")
    at_least: float = -float("inf")
    detail: str = ""

    @property
    def met(self) -> bool:
        return self.at_least <= self.value <= self.at_most

    def __str__(self) -> str:
        target = f"≤ {self.at_most:g}" if self.at_most < float("inf") else f"≥ {self.at_least:g}"
        figure = f"{self.value:.3g} {self.unit}"
        return (
            f"{'ok' if self.met else 'MISS':4} {self.name:52} {figure:>10} {target:>6}  "
            f"{self.detail}"
        )
