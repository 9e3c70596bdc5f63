"""The mathematics: algebra, mutations, problems and the engine. Needs only NumPy and cocoex."""
