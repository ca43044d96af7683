"""Tables of vertex terms, and the formulas, chambers and generating functions of a rank."""
