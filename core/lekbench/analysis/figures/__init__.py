"""Figures, on matplotlib's object interface: nothing here touches pyplot."""
