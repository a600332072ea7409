"""The words that hold a document together."""

PHRASES = {
    "document.and": ("and", "e"),
    "document.or": ("or", "ou"),
    "document.yes": ("yes", "sim"),
    "document.no": ("no", "não"),
    "document.where": ("where", "em que"),
    "document.here": ("Here", "Aqui"),
    "document.given": ("Here {values}.", "Aqui {values}."),
    "document.table": ("Table {number}. {caption}", "Tabela {number}. {caption}"),
    "document.figure": ("Figure {number}. {caption}", "Figura {number}. {caption}"),
    "document.references": ("References", "Referências"),
    "document.continued": ("continued", "continuação"),
    "document.flows": ("The flows of the model.", "Os fluxos do modelo."),
    "document.flow.from": ("From", "De"),
    "document.flow.to": ("To", "Para"),
    "document.flow.rate": ("Rate", "Taxa"),
    "document.theorem": ("Theorem", "Teorema"),
    "document.proposition": ("Proposition", "Proposição"),
    "document.lemma": ("Lemma", "Lema"),
    "document.corollary": ("Corollary", "Corolário"),
    "document.claim": ("Claim", "Afirmação"),
    "document.remark": ("Remark", "Observação"),
    "document.verdict.proved": ("proved", "demonstrada"),
    "document.verdict.refuted": ("refuted", "refutada"),
    "document.verdict.undecided": ("undecided", "não decidida"),
    "document.verdict.vacuous": ("vacuous", "vazia"),
    "document.verdict.agrees": ("agrees", "confere"),
    "document.verdict.differs": ("differs", "difere"),
    "document.verdict.error": ("error", "erro"),
    "document.argument.error": ("What went wrong", "O que deu errado"),
    "document.argument.proved": ("Proof", "Demonstração"),
    "document.argument.refuted": ("Refutation", "Refutação"),
    "document.argument.undecided": ("What is known", "O que se sabe"),
    "document.argument.vacuous": ("Why it never applies", "Por que nunca se aplica"),
    "document.argument.agrees": ("Computation", "Cálculo"),
    "document.argument.differs": ("Computation", "Cálculo"),
    "document.verdict": ("Verdict: {verdict} ({method}).", "Veredito: {verdict} ({method})."),
    "document.method": ("Method: {method}.", "Método: {method}."),
    "document.witness.rounded": (
        "The coordinates of its equilibrium were computed exactly, and are about",
        "As coordenadas do seu equilíbrio foram calculadas de modo exato, e valem cerca de",
    ),
    "document.witness": ("The witness is", "O contraexemplo é"),
    "document.remaining": (
        "The {n|condition that remains|conditions that remain} to be decided {n|is|are}",
        "{n|A condição que resta|As condições que restam} decidir {n|é|são}",
    ),
    "document.evidence": (
        "*Numerical evidence, which is not a proof.*",
        "*Evidência numérica, que não é demonstração.*",
    ),
    "document.long.one_sign": (
        "Here {name} is a polynomial in {symbols}, too long to print: it has {terms} terms, all "
        "with {positive|positive|negative} coefficients.",
        "Aqui {name} é um polinômio em {symbols}, longo demais para ser impresso: tem {terms} "
        "termos, todos com coeficientes {positive|positivos|negativos}.",
    ),
    "document.long.mixed": (
        "Here {name} is a polynomial in {symbols}, too long to print: of its {terms} terms, "
        "{positive} {positive|has a positive coefficient|have positive coefficients} and "
        "{negative} {negative|has a negative one|have negative ones}.",
        "Aqui {name} é um polinômio em {symbols}, longo demais para ser impresso: dos seus {terms} "
        "termos, {positive} {positive|tem coeficiente positivo|têm coeficientes positivos} e "
        "{negative} {negative|tem coeficiente negativo|têm coeficientes negativos}.",
    ),
    "document.long.expression": (
        "Here {name} is an expression in {symbols} that is too long to print.",
        "Aqui {name} é uma expressão em {symbols}, longa demais para ser impressa.",
    ),
    "document.long.number": (
        "Here {name} is a number that is too long to print, about {value}.",
        "Aqui {name} é um número longo demais para ser impresso, próximo de {value}.",
    ),
    "document.long.plain": ("(too long to print)", "(longo demais para ser impresso)"),
    "document.long.symbols": ("{count} quantities", "{count} grandezas"),
    "document.long.matrix": (
        r"Here {name} is a $<<rows>> \times <<columns>>$ matrix with {count} nonzero entries, too "
        "large to print.",
        r"Aqui {name} é uma matriz $<<rows>> \times <<columns>>$ com {count} entradas não nulas, "
        "grande demais para ser impressa.",
    ),
    "document.sparse": (
        r"The entries of the $<<rows>> \times <<columns>>$ matrix {name} that are not listed are "
        "zero.",
        r"As entradas da matriz {name}, de ordem $<<rows>> \times <<columns>>$, que não foram "
        "listadas são nulas.",
    ),
    "document.no_tex": (
        "pdflatex was not found, so there is no PDF. Upload {tex} and the figures beside it to "
        "overleaf.com, or install TeX Live or MiKTeX and run pdflatex on it twice.",
        "O pdflatex não foi encontrado, por isso não há PDF. Envie {tex} e as figuras ao lado dele "
        "para overleaf.com, ou instale o TeX Live ou o MiKTeX e rode o pdflatex duas vezes.",
    ),
    "document.tex_failed": (
        "pdflatex could not compile {tex} ({cause}), so there is no PDF. Install what it lacks, or "
        "upload the file and the figures beside it to overleaf.com.",
        "O pdflatex não conseguiu compilar {tex} ({cause}), por isso não há PDF. Instale o que "
        "falta, ou envie o arquivo e as figuras ao lado dele para overleaf.com.",
    ),
    "document.tex_slow": (
        "pdflatex did not finish in the time left, so there is no PDF. Run it on {tex} twice.",
        "O pdflatex não terminou no tempo restante, por isso não há PDF. Rode-o duas vezes em "
        "{tex}.",
    ),
}
