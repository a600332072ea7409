"""Small SBML documents for tests, built with libSBML from infix formulas."""

import libsbml


def new_model(level=3, version=2, size=1):
    document = libsbml.SBMLDocument(level, version)
    model = document.createModel()
    cell = model.createCompartment()
    cell.setId("cell"), cell.setSize(size), cell.setConstant(True)
    return document, model


def math(text):
    return libsbml.parseL3Formula(text)


def species(model, name, concentration, *, boundary=False, constant=False):
    item = model.createSpecies()
    item.setId(name), item.setCompartment("cell"), item.setInitialConcentration(concentration)
    item.setHasOnlySubstanceUnits(False), item.setBoundaryCondition(boundary)
    item.setConstant(constant)


def parameter(model, name, value, *, constant=True):
    item = model.createParameter()
    item.setId(name), item.setValue(value), item.setConstant(constant)


def reaction(model, source, target, rate, **local):
    item = model.createReaction()
    item.setId(f"r{model.getNumReactions()}"), item.setReversible(False)
    if model.getLevel() == 2 or model.getVersion() == 1:
        item.setFast(False)
    for name, create in ((source, item.createReactant), (target, item.createProduct)):
        if name:
            share = create()
            share.setSpecies(name), share.setStoichiometry(1), share.setConstant(True)
    law = item.createKineticLaw()
    law.setMath(math(rate))
    for name, value in local.items():
        own = law.createLocalParameter() if model.getLevel() == 3 else law.createParameter()
        own.setId(name), own.setValue(value)
    return item


def event(model, trigger, name, value):
    item = model.createEvent()
    item.setUseValuesFromTriggerTime(True)
    when = item.createTrigger()
    when.setMath(math(trigger)), when.setInitialValue(True), when.setPersistent(True)
    change = item.createEventAssignment()
    change.setVariable(name), change.setMath(math(value))


def untidy_sir(level=3, version=2):
    """A constant total, a compartment of size 2 in every rate, a function and a local rate."""
    document, model = new_model(level, version, size=2)
    for name, start in (("S", 99), ("I", 1), ("R", 0)):
        species(model, name, start)
    species(model, "N", 100, boundary=True, constant=True)
    parameter(model, "beta", 0.5, constant=False)
    function = model.createFunctionDefinition()
    function.setId("contact"), function.setMath(math("lambda(b, x, y, n, b*x*y/n)"))
    reaction(model, "S", "I", "cell*contact(beta, S, I, N)")
    reaction(model, "I", "R", "cell*gamma*I", gamma=0.1)
    event(model, "time >= 10", "beta", "0")
    return document, model


def text_of(document):
    return libsbml.writeSBMLToString(document)
