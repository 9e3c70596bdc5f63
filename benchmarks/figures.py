"""How a benchmark prints a figure."""


def report(name: str, figure: str, met: bool) -> bool:
    print(f"{name:32} {figure}{'' if met else '   MISSED'}", flush=True)
    return met
