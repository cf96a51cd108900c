"""Internal. The order book: what was released, and where its units are.

An order passes two stages. At first the book alone holds it, and `to_problem` spends its units and capacity.
A roll past its Date then carries it into Stock and Pipeline, and the book is only its record. The setting
`Orders carried to` divides the two, so that a plan start typed by hand cannot count an order twice or never.
"""
