"""Wording for the reproduction of a published work."""

# The words of a work's labels, which are written in English, and their Portuguese.
LABEL_WORDS = {
    "Proof of Theorem": "Demonstração do Teorema",
    "Proof of Lemma": "Demonstração do Lema",
    "Proof of Corollary": "Demonstração do Corolário",
    "Proof of Proposition": "Demonstração da Proposição",
    "Before Theorem": "Antes do Teorema",
    "After Theorem": "Depois do Teorema",
    "Before Equation": "Antes da Equação",
    "After Figure": "Depois da Figura",
    "After Table": "Depois da Tabela",
    "After System": "Depois do Sistema",
    "Stability": "Estabilidade",
    "Introduction": "Introdução",
    "Conclusion": "Conclusão",
    "After Equation": "Depois da Equação",
    "Theorem": "Teorema",
    "Theorems": "Teoremas",
    "Lemma": "Lema",
    "Lemmas": "Lemas",
    "Proposition": "Proposição",
    "Propositions": "Proposições",
    "Corollary": "Corolário",
    "Corollaries": "Corolários",
    "Definition": "Definição",
    "Definitions": "Definições",
    "Remark": "Observação",
    "Example": "Exemplo",
    "Examples": "Exemplos",
    "Equation": "Equação",
    "Equations": "Equações",
    "Inequality": "Desigualdade",
    "Function": "Função",
    "System": "Sistema",
    "Systems": "Sistemas",
    "Model": "Modelo",
    "Table": "Tabela",
    "Tables": "Tabelas",
    "Figure": "Figura",
    "Figures": "Figuras",
    "Section": "Seção",
    "Sections": "Seções",
    "Chapter": "Capítulo",
    "Chapters": "Capítulos",
    "Before": "Antes de",
    "After": "Depois de",
    "and": "e",
    "to": "a",
}

PHRASES = {
    # The other language's field is named, and prints nothing.
    "works.either": ("{en}{pt||}", "{pt}{en||}"),
    "works.joined": ("{first}{rest}", "{first}{rest}"),
    "works.labelled": ("*{label}.* {text}", "*{label}.* {text}"),
    "works.caption": (
        "{label} of the work. {caption}",
        "{label} do trabalho. {caption}",
    ),
    "works.caption.beyond": (
        "Not in the work; it bears on {label}. {caption}",
        "Não consta do trabalho; relaciona-se a: {label}. {caption}",
    ),
    "works.see": ("{label} (§{section})", "{label} (§{section})"),
    "works.title": ("{title}: a reproduction", "{title}: uma reprodução"),
    "works.verdicts": ("Verdicts", "Vereditos"),
    "works.errata": ("Errata", "Errata"),
    "works.beyond": ("Beyond the text", "Além do texto"),
    "works.left_out": ("Left out", "O que ficou de fora"),
    "works.column.label": ("In the work", "No trabalho"),
    "works.column.statement": ("Statement", "Enunciado"),
    "works.column.verdict": ("Verdict", "Veredito"),
    "works.column.method": ("Method", "Método"),
    "works.printed": ("Printed", "Impresso"),
    "works.found": ("Computed", "Calculado"),
    "works.at": ("{name} at {values}", "{name} com {values}"),
    "works.within": ("{verdict} within {bound:.2g}", "{verdict} a menos de {bound:.2g}"),
    "works.count": (
        "Of the work's {total} numbered {total|result|results}, {decided} {decided|is|are} "
        "decided: {proved} proved as stated, and {refuted} refuted as printed.",
        "O trabalho tem {total} {total|resultado numerado|resultados numerados}, e {decided} "
        "{decided|foi decidido|foram decididos}: {proved} {proved|demonstrado|demonstrados} "
        "conforme o enunciado e {refuted} {refuted|refutado|refutados} na forma impressa.",
    ),
    "works.no_numbered": (
        "No entry is a numbered theorem, lemma, proposition or corollary.",
        "Nenhum item é um teorema, lema, proposição ou corolário numerado.",
    ),
    "works.refuted": (
        "The errata say what to change in {labels}.",
        "A errata indica o que ajustar ({labels}).",
    ),
    "works.entries": (
        "With formulas, tables and figures there {count|is|are} {count} {count|entry|entries}, "
        "{errata} of them with an erratum.",
        "Contando fórmulas, tabelas e figuras, há {count} {count|item|itens}, {errata} com errata.",
    ),
    "works.open": (
        "{n|This result is|These results are} not decided in full.",
        "{n|O resultado a seguir não foi decidido|Os resultados a seguir não foram decididos} "
        "por inteiro.",
    ),
    "works.out_of_reach": (
        "Neither a proof nor a counterexample was found.",
        "Não se encontrou demonstração nem contraexemplo.",
    ),
    "works.surprises": (
        "{n|This verdict is|These verdicts are} not as recorded.",
        "{n|Este veredito difere|Estes vereditos diferem} do registrado.",
    ),
    "works.surprise": (
        "{label}: “{found}”, where “{expected}” is recorded.",
        "{label}: “{found}”, em vez de “{expected}”.",
    ),
    "works.legend": (
        "*Proved* means that a separate checker accepted the proof, and *refuted* that an exact "
        "counterexample was confirmed on the model. A printed number *agrees* if the computed one "
        "rounds or truncates to it. What is only *computed* is numerical, and proves nothing. The "
        "sentences that introduce each entry are paraphrases: a verdict is about the formal "
        "statement in the section named. The first column and the titles of sections have the "
        "work's own numbers.",
        "Uma afirmação está *demonstrada* se um verificador independente aceitou a demonstração, "
        "e *refutada* se um contraexemplo exato foi confirmado no modelo. Um número impresso "
        "*confere* se resulta de arredondar ou truncar o calculado. O que é apenas *calculado* é "
        "numérico, e nada demonstra. As frases que apresentam cada item são paráfrases: o "
        "veredito refere-se ao enunciado formal da seção indicada. A primeira coluna e os "
        "títulos das seções trazem a numeração do próprio trabalho.",
    ),
    "works.as_printed": ("{items:,} as printed", "{items:,} na forma impressa"),
    "works.corrected": ("{printed}; correction proved", "{printed}; correção demonstrada"),
    "works.otherwise": ("{printed}; the rest {items:,}", "{printed}; no restante: {items:,}"),
    "works.with_erratum": ("{verdict}, with an erratum", "{verdict}, com errata"),
    "works.see_beyond": ("beyond {label} (§{section})", "{label}, além do texto (§{section})"),
    "works.restored": (
        "The equations leave implicit the {states|compartment|compartments} {states}.",
        "As equações deixam {states|implícito o compartimento|implícitos os compartimentos} "
        "{states}.",
    ),
    "works.begins_above": ("It begins like the one above.", "Começa como a anterior."),
    "works.begins_as": ("It begins like that of §{section}.", "Começa como a de §{section}."),
    "works.same_proof": ("That of §{section} applies.", "Vale a mesma demonstração de §{section}."),
    "works.same_as_above": ("The proof above applies.", "Vale a demonstração acima."),
    "works.in_part": ("undecided; some parts {verdict}", "não decidida; em parte {verdict}"),
    "works.computed": ("computed", "calculado"),
    "works.noted": ("noted", "anotado"),
    "works.by.simulate": ("numerical integration", "integração numérica"),
    "works.by.uncertainty": ("Monte Carlo sampling", "amostragem de Monte Carlo"),
    "works.by.fuzzy": ("Zadeh's extension", "extensão de Zadeh"),
    "works.by.phase_portrait": ("numerical integration", "integração numérica"),
    "works.by.bifurcation_diagram": (
        "numerical bifurcation analysis",
        "análise numérica de bifurcações",
    ),
    "works.by.bifurcation_conditions": ("normal forms", "formas normais"),
    "works.by_reading": ("reading", "leitura"),
    "works.not_computed": ("not computed: {reason}", "não calculado: {reason}"),
    "works.model": ("The model is", "O modelo é"),
    "works.same_model": ("The model is {equation}.", "O modelo é {equation}."),
    "works.positive": ("Every parameter is positive.", "Todos os parâmetros são positivos."),
    "works.assumed": (
        "It assumes {conditions}; a parameter with no lower bound is positive.",
        "Supomos {conditions}; os parâmetros sem cota inferior são positivos.",
    ),
    "works.also_assumed": ("Assume also {conditions}.", "Supomos também {conditions}."),
    "works.values": ("The values are {values}.", "Os valores são {values}."),
    "works.setting": ("Let", "Definimos"),
    "works.gap": ("*Not covered.*", "*O que não foi verificado.*"),
    "works.see_erratum": ("See the erratum in §{section}.", "Veja a errata em §{section}."),
    "works.see_derivation": (
        "For the notation and the arguments, see §{section}.",
        "Para a notação e os argumentos, veja §{section}.",
    ),
    "works.errata.opening": (
        "Slips of this kind occur in every long calculation, and they are listed to spare the "
        "next reader the search.",
        "Lapsos como estes ocorrem em todo cálculo longo, e são listados para poupar trabalho ao "
        "próximo leitor.",
    ),
    "works.errata.converted": (
        "The work was read in a text converted from PDF: any of them may come from the conversion, "
        "and not from the author.",
        "A leitura foi feita em um texto convertido de PDF: qualquer desses lapsos pode vir da "
        "conversão, e não do original.",
    ),
    "works.run_in": ("*{heading}.*", "*{heading}.*"),
    "works.printed_form": ("As printed", "Como impresso"),
    "works.corrected_form": ("Corrected", "Corrigido"),
    "works.identity": (
        "By exact algebra; the steps are in the certificate.",
        "Por álgebra exata; os passos estão no certificado.",
    ),
    "works.not_checked": (
        "This was noted on reading, and is not checked by machine.",
        "Isto foi observado na leitura, e não foi verificado por computador.",
    ),
}
