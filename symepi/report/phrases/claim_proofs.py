"""The steps of proofs: of inequalities, of local stability, and of counts."""

PHRASES = {
    # Inequalities
    "claims.coordinates": (
        "Substitute, one after another,",
        "Fazemos, sucessivamente, as substituições",
    ),
    "claims.same_coordinates": (
        "Use the same substitutions.",
        "Usamos as mesmas substituições.",
    ),
    "claims.case_coordinates": (
        "Use the substitutions given above for this case.",
        "Usamos as substituições dadas acima para este caso.",
    ),
    "claims.long_coordinates": (
        "Solve likewise for {names}; the certificate records how.",
        "Isolamos {names} do mesmo modo; os detalhes estão no certificado.",
    ),
    "claims.ranges": (
        "Every point in question is of this form, with {conditions}.",
        "Todo ponto em questão tem essa forma, com {conditions}.",
    ),
    "claims.long_condition": (
        "a condition of {terms} terms",
        "uma condição de {terms} termos",
    ),
    "claims.chart": ("*Case {number} of {count}.*", "*Caso {number} de {count}.*"),
    "claims.case": ("*Case {number}*, with {conditions}.", "*Caso {number}*, com {conditions}."),
    "claims.more_steps": (
        "The further steps are in the certificate.",
        "Os demais passos estão no certificado.",
    ),
    "claims.part": ("*Part {number}.*", "*Parte {number}.*"),
    # Stability
    "claims.at.dfe": ("at the disease-free equilibrium", "no equilíbrio livre da doença"),
    "claims.at.endemic": ("at an endemic equilibrium", "num equilíbrio endêmico"),
    "claims.at.boundary": ("at a boundary equilibrium", "num equilíbrio de fronteira"),
    "claims.at.extinction": ("at the extinction equilibrium", "no equilíbrio de extinção"),
    "claims.at.lower": ("at the lower equilibrium", "no menor equilíbrio endêmico"),
    "claims.at.upper": ("at the upper equilibrium", "no maior equilíbrio endêmico"),
    "claims.negative_quantity": (
        "A negative coefficient or Hurwitz determinant means a root with positive real part.",
        "Um coeficiente ou determinante de Hurwitz negativo implica uma raiz com parte real "
        "positiva.",
    ),
}
