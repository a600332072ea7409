"""The two readings of a model whose terms leave R0 open."""

PHRASES = {
    "readings.total": (
        "The constant total {total} is taken to be {value}, which divides the incidence. It may "
        "instead be a parameter of its own, {name}.",
        "Toma-se o total constante {total} igual a {value}, que divide a incidência. Ele pode, em "
        "vez disso, ser um parâmetro próprio, {name}.",
    ),
    "readings.disease_free": (
        "Another equilibrium without infection may be the one that the disease invades.",
        "Outro equilíbrio sem infecção pode ser aquele que a doença invade.",
    ),
    "readings.unchosen": (
        "Each of these equilibria without infection may be the one that the disease invades.",
        "Cada um destes equilíbrios sem infecção pode ser aquele que a doença invade.",
    ),
    "readings.no_strain": (
        "The state {state} is taken for a strain of the disease. A predator, a host or a behaviour "
        "that spreads by contact would have the same equation.",
        "Toma-se o estado {state} por uma cepa da doença. Um predador, um hospedeiro ou um "
        "comportamento que se espalha por contato teria a mesma equação.",
    ),
    "readings.hunter": (
        "The state {state} is taken to be uninfected. It may instead be the disease, and what it "
        "feeds on may be its host.",
        "Toma-se o estado {state} por não infectado. Ele pode, em vez disso, ser a doença, e "
        "aquilo de que se alimenta, o seu hospedeiro.",
    ),
    "readings.strain": (
        "The state {state} is taken to be uninfected. A further strain would have the same "
        "equation.",
        "Toma-se o estado {state} por não infectado. Uma outra cepa teria a mesma equação.",
    ),
    "readings.births": (
        "The {terms|term|terms} {terms} {terms|is|are} counted as new infections, like infected "
        "births. {terms|It|They} may instead be counted among the transitions.",
        "{terms|O termo|Os termos} {terms} {terms|conta|contam} como novas infecções, à maneira de "
        "nascimentos de infectados. Em vez disso, {terms|pode|podem} contar entre as transições.",
    ),
    "readings.admission": (
        "The {terms|term|terms} {terms} {terms|is|are} counted as new infections. {terms|It|They} "
        "may instead move those already infected, as admission to a free bed does.",
        "{terms|O termo|Os termos} {terms} {terms|conta|contam} como novas infecções. Em vez "
        "disso, {terms|pode|podem} transferir quem já está infectado, como numa internação.",
    ),
    "readings.shedding": (
        "The {terms|term|terms} {terms} {terms|is|are} counted among the transitions, as the "
        "release of pathogen. {terms|It|They} may instead be counted as new infections.",
        "{terms|O termo|Os termos} {terms} {terms|conta|contam} entre as transições, como "
        "liberação de patógeno. Em vez disso, {terms|pode|podem} contar como novas infecções.",
    ),
    "readings.growth": (
        "The {terms|term|terms} {terms} {terms|is|are} taken to lessen a rate of leaving. "
        "{terms|It|They} may instead be counted as new infections, like births.",
        "Considera-se que {terms|o termo|os termos} {terms} {terms|reduz|reduzem} uma taxa de "
        "saída. Em vez disso, {terms|pode|podem} contar como novas infecções, como nascimentos.",
    ),
    "readings.relapse": (
        "The {terms|term|terms} {terms} {terms|is|are} counted among the transitions, as relapse. "
        "{terms|It|They} may instead be counted as new infections.",
        "{terms|O termo|Os termos} {terms} {terms|conta|contam} entre as transições, como recaída. "
        "Em vez disso, {terms|pode|podem} contar como novas infecções.",
    ),
    "readings.threshold.same": (
        "That changes {name}, but not the threshold {one}.",
        "Isso muda {name}, mas não o limiar {one}.",
    ),
    "readings.threshold.differs": (
        "That changes {name}, and the threshold {one} too.",
        "Isso muda {name}, e também o limiar {one}.",
    ),
    "readings.threshold.open": (
        "That changes {name}, and perhaps the threshold {one}.",
        "Isso muda {name}, e talvez o limiar {one}.",
    ),
    "readings.used": (
        "The reading used gives {r0}{where}, and this line of the model file states it:",
        "A leitura usada dá {r0}{where}, e esta linha do arquivo do modelo a declara:",
    ),
    "readings.other": (
        "The other gives {r0}{where}, and this line picks it:",
        "A outra dá {r0}{where}, e esta linha a escolhe:",
    ),
    "readings.one": (
        "One gives {r0}{where}, and this line of the model file picks it:",
        "Um deles dá {r0}{where}, e esta linha do arquivo do modelo o escolhe:",
    ),
    "readings.where": (" where {conditions}", " se {conditions}"),
    "readings.long": ("an {name} with no short formula", "um {name} sem fórmula curta"),
    "readings.warning": (
        "The threshold depends on how the equations are read. In place of `{used}`, the line "
        "`{other}` gives another.",
        "O limiar depende de como as equações são lidas. No lugar de `{used}`, a linha `{other}` "
        "dá outro.",
    ),
    "readings.see": (
        "The equations can be read in another way, which changes {name}: see Section {section}.",
        "As equações admitem outra leitura, que muda {name}: veja a Seção {section}.",
    ),
}
