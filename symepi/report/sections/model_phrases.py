"""The model as it was typed: its equations, flow diagram, states and parameters."""

PHRASES = {
    "model.source": ("The model is that of {source}.", "O modelo é o de {source}."),
    "model.equations": (
        "We study the {n|equation|system}",
        "Estudamos {n|a equação|o sistema}",
    ),
    "model.positive": ("All parameters are positive.", "Todos os parâmetros são positivos."),
    "model.positive_but": (
        "Parameters other than {names} are positive.",
        "À parte {names}, os parâmetros são positivos.",
    ),
    "model.assumed": ("We assume that {conditions}.", "Supomos que {conditions}."),
    "model.see_diagram": (
        "Figure\xa0{figure} shows the flows.",
        "A Figura\xa0{figure} mostra os fluxos.",
    ),
    "model.see_states": (
        "The states are listed in Table\xa0{table}.",
        "Os estados estão na Tabela\xa0{table}.",
    ),
    "model.see_parameters": (
        "Table\xa0{table} gives the parameters.",
        "A Tabela\xa0{table} apresenta os parâmetros.",
    ),
    "model.starts": (
        "The initial {starts|value is|values are} {starts}.",
        "{starts|O valor inicial é|Os valores iniciais são} {starts}.",
    ),
    "model.diagram": ("Flow diagram of the model.", "Diagrama de fluxos do modelo."),
    "model.diagram.infected": (
        "Flow diagram of the model. Infected compartments are shaded.",
        "Diagrama de fluxos do modelo. Os compartimentos infectados estão sombreados.",
    ),
    "model.fraction": ("$<<above>>/<<below>>$", "$<<above>>/<<below>>$"),
    "model.table.state": ("The states of the model.", "Os estados do modelo."),
    "model.table.parameter": ("The parameters of the model.", "Os parâmetros do modelo."),
    "model.column.state": ("State", "Estado"),
    "model.column.parameter": ("Parameter", "Parâmetro"),
    "model.column.meaning": ("Meaning", "Significado"),
    "model.column.state.value": ("Initial value", "Valor inicial"),
    "model.column.parameter.value": ("Value", "Valor"),
    "model.column.unit": ("Unit", "Unidade"),
    "model.warnings": (
        "A reading of the equations and values raises the following {n|point|points}.",
        "A leitura das equações e dos valores levanta {n|o seguinte ponto|os seguintes pontos}.",
    ),
    "model.no_warnings": (
        "A reading of the equations and values raises no warning.",
        "A leitura das equações e dos valores não levanta nenhum aviso.",
    ),
}
