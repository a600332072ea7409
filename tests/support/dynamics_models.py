"""Models for the tests of global results, beyond those of the catalogue."""

from functools import cache
from importlib.resources import files

from symepi.model.language.reader import read_system

MODELS = {
    "sirs-reduced": "S' = -beta*S*I + gamma*(N - S - I); I' = beta*S*I - nu*I",
    "vector-host": """
        S' = b - b*S + gamma*I - beta_s*S*V; I' = beta_s*S*V - (b + gamma)*I
        M' = c - c*M - beta_m*M*I; V' = beta_m*M*I - c*V""",
    "sis-fatal": "S' = A - b*S*I + g*I - m*S; I' = b*S*I - (g + m + d)*I",
    "sis-standard": "N = S + I; S' = A - b*S*I/N + g*I - m*S; I' = b*S*I/N - (g + m + d)*I",
    "sis-closed": "S -> I: b*S*I/N; I -> S: g*I",
    "sirs-fatal": """
        S' = A - b*S*I - m*S + w*R; I' = b*S*I - (g + m + d)*I; R' = g*I - (m + w)*R""",
    "sir-standard": """
        N = S + I + R
        S' = A - b*S*I/N - m*S; I' = b*S*I/N - (g + m + d)*I; R' = g*I - m*R""",
    "seir-standard": """
        N = S + E + I + R
        S' = A - b*S*I/N - m*S; E' = b*S*I/N - (s + m)*E; I' = s*E - (g + m)*I; R' = g*I - m*R""",
    "seir-births": """
        N = S + E + I + R
        S' = m*N - b*S*I/N - m*S; E' = b*S*I/N - (s + m)*E; I' = s*E - (g + m)*I
        R' = g*I - m*R""",
    "seir-saturating": """
        f = b*S*I/(1 + a*I)
        S' = A - f - m*S; E' = f - (s + m)*E; I' = s*E - (g + m + d)*I; R' = g*I - m*R""",
    "sirs-saturating": """
        f = b*S*I/(1 + a*I)
        S' = A - f - m*S + w*R; I' = f - (g + m)*I; R' = g*I - (m + w)*R""",
    "beddington": """
        f = b*T*V/(1 + p*T + q*V)
        T' = s - d*T - f; I' = f - a*I; V' = k*I - u*V""",
    "seis": "S' = A - b*S*I - m*S + g*I; E' = b*S*I - (s + m)*E; I' = s*E - (g + m)*I",
    "seirs": """
        S' = A - b*S*I - m*S + w*R; E' = b*S*I - (s + m)*E; I' = s*E - (g + m)*I
        R' = g*I - (m + w)*R""",
    "relapse": "S' = A - b*S*I - m*S; I' = b*S*I - (g + m + d)*I + r*R; R' = g*I - (m + r)*R",
    "staged": """
        f = b1*I1 + b2*I2 + b3*I3
        S' = A - f*S - m*S; I1' = f*S - (g1 + m)*I1; I2' = g1*I1 - (g2 + m)*I2
        I3' = g2*I2 - (d + m)*I3""",
    "asymptomatic": """
        f = b*(I + e*A); assume: p < 1
        S' = L - f*S - m*S; E' = f*S - (s + m)*E; I' = p*s*E - (g + m + d)*I
        A' = (1 - p)*s*E - (h + m)*A; R' = g*I + h*A - m*R""",
    "vaccination": """
        S' = A - b*S*I - (m + v)*S; V' = v*S - c*V*I - m*V
        I' = b*S*I + c*V*I - (g + m)*I; R' = g*I - m*R""",
    "waning-vaccine": """
        S' = A - b*S*I - (m + v)*S + w*V; V' = v*S - c*V*I - (m + w)*V
        I' = b*S*I + c*V*I - (g + m)*I""",
    "newborn-vaccine": """
        assume: p < 1
        S' = (1 - p)*A - b*S*I - m*S; I' = b*S*I - (g + m)*I; R' = p*A + g*I - m*R""",
    "in-host": "T' = s - d*T - b*T*V; I' = b*T*V - a*I; V' = k*I - u*V",
    "reservoir": """
        S' = A - b*S*I - c*S*W - m*S; I' = b*S*I + c*S*W - (g + m)*I
        W' = x*I - d*W; R' = g*I - m*R""",
    "cholera": """
        f = b*S*B/(K + B)
        S' = A - f - m*S; I' = f - (g + m)*I; B' = x*I - d*B""",
    "two-groups": """
        f1 = b11*I1 + b12*I2; f2 = b21*I1 + b22*I2
        S1' = A1 - f1*S1 - m1*S1; I1' = f1*S1 - (g1 + m1)*I1
        S2' = A2 - f2*S2 - m2*S2; I2' = f2*S2 - (g2 + m2)*I2""",
    "two-groups-sis": """
        x' = (b11*x + b12*y)*(1 - x) - g1*x; y' = (b21*x + b22*y)*(1 - y) - g2*y""",
    "dengue": """
        N_h = S_h + I_h + R_h
        S_h' = A - b*S_h*I_v/N_h - m*S_h; I_h' = b*S_h*I_v/N_h - (g + m)*I_h; R_h' = g*I_h - m*R_h
        S_v' = B - c*S_v*I_h/N_h - u*S_v; E_v' = c*S_v*I_h/N_h - (s + u)*E_v
        I_v' = s*E_v - u*I_v""",
    "malaria-fatal": """
        N_h = S_h + I_h
        S_h' = A - b*S_h*I_v/N_h - m*S_h; I_h' = b*S_h*I_v/N_h - (d + m)*I_h
        S_v' = B - c*S_v*I_h/N_h - u*S_v; I_v' = c*S_v*I_h/N_h - u*I_v""",
    "vertical": """
        assume: p < 1
        S' = m*(S + R + (1 - p)*I) - b*S*I - m*S; I' = b*S*I + p*m*I - (g + m)*I
        R' = g*I - m*R""",
    "logistic-hosts": "S' = r*S*(1 - S/K) - b*S*I; I' = b*S*I - d*I",
    "logistic-total": """
        N = S + I
        S' = r*N - b*S*I/N + g*I - r*N*S/K; I' = b*S*I/N - g*I - r*N*I/K""",
    "imported": "S' = A - b*S*I - m*S; I' = c + b*S*I - (g + m)*I; infected: I",
    "maturation": "S' = A - b*S*I - m*S; I' = b*exp(-m*tau)*S*I - (g + m)*I",
    "treatment": "S' = A - b*S*I - m*S; I' = b*S*I - (g + m)*I - r*I/(1 + a*I)",
    "two-strains": """
        S' = A - b1*S*I1 - b2*S*I2 - m*S
        I1' = b1*S*I1 - (g1 + m)*I1; I2' = b2*S*I2 - (g2 + m)*I2""",
    "quarantine": """
        S' = A - b*S*I - m*S; I' = b*S*I - (g + q + m + d)*I; Q' = q*I - (e + m + d)*Q
        R' = g*I + e*Q - m*R; C' = b*S*I""",
    "seasonal": """
        f = b*(1 + e*cos(w*t))*S*I; assume: e < 1
        S' = A - f - m*S; I' = f - (g + m)*I""",
    "absorption": "T' = s - d*T - b*T*V; I' = b*T*V - a*I; V' = k*I - u*V - b*T*V; assume: k > a",
    "in-host-logistic": """
        T' = s - d*T + r*T*(1 - T/K) - b*T*V; I' = b*T*V - a*I; V' = k*I - u*V; assume: r < d""",
    "in-host-crowded": """
        T' = s - d*T + r*T*(1 - T/K) - b*T*V; I' = b*T*V - a*I; V' = n*a*I - u*V""",
    "in-host-latent": """
        assume: f < 1
        T' = s - d*T - b*T*V - c*T*I; L' = f*(b*T*V + c*T*I) - (e + m)*L
        I' = (1 - f)*(b*T*V + c*T*I) + e*L - a*I; V' = k*I - u*V""",
    "sirs-vaccinated": """
        S' = A - b*S*I - (m + v)*S + w*R; I' = b*S*I - (g + m)*I; R' = g*I + v*S - (m + w)*R""",
    "siqs": """
        S' = A - b*S*I - m*S + g*I + e*Q; I' = b*S*I - (g + q + m + d)*I
        Q' = q*I - (e + m + d)*Q""",
    "sis-vector-latent": """
        x' = a*z*(1 - x) - r*x; y' = c*x*(1 - y - z) - (s + u)*y; z' = s*y - u*z""",
    "sis-patches": """
        x' = b1*x*(1 - x) - g1*x + m*(y - x); y' = b2*y*(1 - y) - g2*y + m*(x - y)""",
    "three-groups": "; ".join(
        f"f{i} = b{i}1*I1 + b{i}2*I2 + b{i}3*I3; S{i}' = A{i} - f{i}*S{i} - m*S{i}"
        f"; I{i}' = f{i}*S{i} - g{i}*I{i}"
        for i in (1, 2, 3)
    ),
    "ten-stages": "; ".join(
        ["S' = A - b*S*I10 - m*S", "I1' = b*S*I10 - (g1 + m)*I1"]
        + [f"I{i}' = g{i - 1}*I{i - 1} - (g{i} + m)*I{i}" for i in range(2, 11)]
    ),
    "aquatic": """
        A' = p*(1 - A/K)*(M + V) - (s + a)*A; M' = s*A - c*M*I - u*M; V' = c*M*I - u*V
        S' = m - b*S*V - m*S; I' = b*S*V - (g + m)*I""",
    "logistic-births": """
        N = S + I; S' = r*N - r*N*S/K - b*S*I + g*I; I' = b*S*I - (g + d)*I - r*N*I/K""",
    "media": "f = b*exp(-a*I)*S*I; S' = A - f - m*S; I' = f - (g + m)*I",
    "nonmonotone-seir": """
        f = b*S*I/(1 + a*I^2); S' = A - f - m*S; E' = f - (s + m)*E; I' = s*E - (g + m)*I""",
    "predator": "x' = a*x - b*x*y; y' = c*x*y - d*y",
    "explosive": "S' = A - b*S*I; I' = b*S*I + c*I^2 - g*I",
    "square-root": "S' = A - b*S*sqrt(I) - m*S; I' = b*S*sqrt(I) - g*I",
    "growing": "N = S + I; S' = r*N - b*S*I - m*S; I' = b*S*I - (m + d)*I",
}


@cache
def system(name, more=""):
    """A model of this file or of the catalogue, with further statements."""
    if name in MODELS:
        text = MODELS[name].replace(";", "\n")
    else:
        text = files("symepi.catalog").joinpath(f"{name}.epi").read_text(encoding="utf-8")
    return read_system("\n".join([text, *more.split(";")]))
