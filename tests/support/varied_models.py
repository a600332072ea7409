"""Models of the kinds that people write, none of them in the catalogue."""

import random
import re
from functools import cache

import sympy

from symepi import Model
from symepi.model.language.reader import read_system

TEXTS = {
    "closed": """
        S' = -beta*S*I/N
        I' = beta*S*I/N - gamma*I
        R' = gamma*I
        beta = 0.5; gamma = 0.25; N = 1000; S(0) = 999; I(0) = 1; R(0) = 0
    """,
    "waning-deaths": """
        S' = -alpha*S*I + zeta*R
        I' = alpha*S*I - (beta + rho)*I
        R' = beta*I - zeta*R
        D' = rho*I
        alpha = 0.002; beta = 0.2; rho = 0.05; zeta = 0.01; S(0) = 499; I(0) = 1; R(0) = 0; D(0) = 0
    """,
    "no-level": """
        S' = -a*S*P + b*R - c*S + d*(S+I+R)
        I' = a*S*P - e*I - I*(c+P)
        R' = e*I - b*R
        M' = -f*M*I + g*(M+P)*(1-(M+P)/k) - (h+c)*M
        P' = f*M*I - (h+c)*P
    """,
    "misplaced-flow": """
        L = beta*(U + a*A + b*T)/(S+U+A+T)
        S' = pi - L*S - mu*S
        U' = L*S - (mu + alpha + r)*U
        A' = alpha*U + theta*T - (s + mu + delta)*A
        T' = r*U + s*U - (mu + theta)*T
    """,
    "negative-latent": """
        r' = g*w - m*r - b*r*v
        l' = -p*b*r*v - (m+a)*l
        e' = (1-p)*b*r*v + a*l - d*e
        v' = pi*e - s*v
    """,
    "not-invariant": """
        S' = -b*S*I + l - m*S
        I' = b*S*I - g*I - m*S
        R' = g*I - m*S
    """,
    "eliminated": """
        S' = -beta*S*I + gamma*(N - S - I)
        I' = beta*S*I - nu*I
        beta = 0.001; gamma = 0.1; nu = 0.2; N = 1000
    """,
    "host-vector": """
        N_h = S_h + E_h + I_h + R_h
        S_h' = Lambda_h - b*p_h*S_h*I_v/N_h - mu_h*S_h
        E_h' = b*p_h*S_h*I_v/N_h - (nu_h + mu_h)*E_h
        I_h' = nu_h*E_h - (gamma + mu_h)*I_h
        R_h' = gamma*I_h - mu_h*R_h
        S_v' = Lambda_v - b*p_v*S_v*I_h/N_h - mu_v*S_v
        E_v' = b*p_v*S_v*I_h/N_h - (nu_v + mu_v)*E_v
        I_v' = nu_v*E_v - mu_v*I_v
        Lambda_h = 4; Lambda_v = 20000; b = 0.5; p_h = 0.4; p_v = 0.4; mu_h = 0.00004
        mu_v = 0.1; nu_h = 0.2; nu_v = 0.1; gamma = 0.14
    """,
    "saturating": """
        S' = Lambda - beta*S*I/(1 + a*I) - mu*S + omega*R
        I' = beta*S*I/(1 + a*I) - (mu + gamma + delta)*I
        R' = gamma*I - (mu + omega)*R
        Lambda = 10; beta = 0.003; a = 0.01; mu = 0.02; omega = 0.05; gamma = 0.2; delta = 0.01
    """,
    "varying-total": """
        N = S + E + I + R
        S' = Lambda - beta*S*I/N - mu*S
        E' = beta*S*I/N - (sigma + mu)*E
        I' = sigma*E - (gamma + mu + delta)*I
        R' = gamma*I - mu*R
        Lambda = 20; beta = 0.9; mu = 0.01; sigma = 0.2; gamma = 0.25; delta = 0.02
    """,
    "reservoir": """
        S' = mu*H - beta*S*B/(K + B) - beta_h*S*I - mu*S
        I' = beta*S*B/(K + B) + beta_h*S*I - (gamma + mu)*I
        R' = gamma*I - mu*R
        B' = xi*I - delta*B
        mu = 0.0001; H = 10000; beta = 0.5; beta_h = 0.00001; K = 1000000; gamma = 0.2
        xi = 10; delta = 0.33
    """,
    "in-host": """
        T' = s - d*T - k*T*V
        I' = k*T*V - delta*I
        V' = N*delta*I - c*V - k*T*V
        s = 10; d = 0.01; k = 0.00002; delta = 0.5; N = 500; c = 3
    """,
    "in-host-logistic": """
        T' = s + r*T*(1 - T/T_max) - d*T - k*T*V
        I' = k*T*V - delta*I
        V' = p*I - c*V
        s = 10; r = 0.03; T_max = 1500; d = 0.02; k = 0.000024; delta = 0.24; p = 240; c = 2.4
    """,
    "immune-response": """
        x' = lambda - d*x - beta*x*v
        y' = beta*x*v - a*y - p*y*z
        v' = k*y - u*v
        z' = c*y*z - b*z
        lambda = 10; d = 0.1; beta = 0.01; a = 0.5; p = 1; k = 5; u = 3; c = 0.2; b = 0.1
    """,
    "vertical": """
        S' = b*(S + R) + (1 - q)*b*I - beta*S*I - b*S
        I' = beta*S*I + q*b*I - (b + gamma)*I
        R' = gamma*I - b*R
        assume: q < 1
        b = 0.02; q = 0.3; beta = 0.6; gamma = 0.2; S(0) = 0.99; I(0) = 0.01; R(0) = 0
    """,
    "two-strains": """
        S' = Lambda - (beta_1*I_1 + beta_2*I_2)*S - mu*S
        I_1' = beta_1*S*I_1 - (mu + gamma_1)*I_1
        I_2' = beta_2*S*I_2 - (mu + gamma_2)*I_2
        R' = gamma_1*I_1 + gamma_2*I_2 - mu*R
        Lambda = 1; mu = 0.1; beta_1 = 0.09; beta_2 = 0.06; gamma_1 = 0.2; gamma_2 = 0.3
    """,
    "two-groups": """
        S_1' = L_1 - S_1*(b_11*I_1 + b_12*I_2) - mu*S_1
        I_1' = S_1*(b_11*I_1 + b_12*I_2) - (mu + g_1)*I_1
        S_2' = L_2 - S_2*(b_21*I_1 + b_22*I_2) - mu*S_2
        I_2' = S_2*(b_21*I_1 + b_22*I_2) - (mu + g_2)*I_2
        L_1 = 1; L_2 = 2; mu = 0.1; g_1 = 0.3; g_2 = 0.5
        b_11 = 0.05; b_12 = 0.01; b_21 = 0.02; b_22 = 0.04
    """,
    "three-groups": """
        I_1' = (1 - I_1)*(b_11*I_1 + b_12*I_2 + b_13*I_3) - g_1*I_1
        I_2' = (1 - I_2)*(b_21*I_1 + b_22*I_2 + b_23*I_3) - g_2*I_2
        I_3' = (1 - I_3)*(b_31*I_1 + b_32*I_2 + b_33*I_3) - g_3*I_3
        b_11 = 1; b_12 = 0.2; b_13 = 0.1; b_21 = 0.3; b_22 = 0.8; b_23 = 0.2
        b_31 = 0.1; b_32 = 0.4; b_33 = 0.5; g_1 = 0.9; g_2 = 0.7; g_3 = 0.6
    """,
    "logistic": """
        S' = r*S*(1 - S/K) - beta*S*I
        I' = beta*S*I - (mu + gamma)*I
        R' = gamma*I - mu*R
        r = 0.5; K = 100; beta = 0.01; mu = 0.1; gamma = 0.2
    """,
    "logistic-total": """
        N = S + I
        S' = b*N*(1 - N/K) - beta*S*I - d*S + gamma*I
        I' = beta*S*I - (d + alpha + gamma)*I
        b = 0.5; K = 100; beta = 0.02; d = 0.1; alpha = 0.2; gamma = 0.1
    """,
    "survival": """
        S' = Lambda - beta*S*I - mu*S
        I' = beta*exp(-mu*tau)*S*I - (mu + gamma)*I
        R' = gamma*I - mu*R
        Lambda = 2; beta = 0.01; mu = 0.02; tau = 5; gamma = 0.3
    """,
    "leaky-vaccine": """
        S' = mu - beta*S*I - (mu + phi)*S + gamma*I + theta*V
        V' = phi*S - sigma*beta*V*I - (mu + theta)*V
        I' = beta*(S + sigma*V)*I - (mu + gamma)*I
        assume: sigma < 1
        mu = 0.01; beta = 12; phi = 3; gamma = 3; theta = 0.01; sigma = 0.2
    """,
    "treatment": """
        S' = A - d*S - beta*S*I
        I' = beta*S*I - (d + gamma)*I - r*I/(1 + a*I)
        R' = gamma*I + r*I/(1 + a*I) - d*R
        A = 16; d = 0.1; beta = 0.01; gamma = 0.2; r = 2; a = 2
    """,
    "quarantine": """
        S' = Lambda - beta*S*(I + eta*A + epsilon*Q) - mu*S
        E' = beta*S*(I + eta*A + epsilon*Q) - (sigma + mu)*E
        A' = (1 - p)*sigma*E - (gamma_A + mu)*A
        I' = p*sigma*E - (gamma_I + q + delta + mu)*I
        Q' = q*I - (gamma_Q + delta + mu)*Q
        R' = gamma_A*A + gamma_I*I + gamma_Q*Q - mu*R
        assume: p < 1
        Lambda = 10; beta = 0.001; eta = 0.5; epsilon = 0.1; mu = 0.01; sigma = 0.2; p = 0.6
        gamma_A = 0.14; gamma_I = 0.1; gamma_Q = 0.12; q = 0.2; delta = 0.01
    """,
    "closed-stages": """
        S' = -beta*S*(I + k*A)/N
        E' = beta*S*(I + k*A)/N - sigma*E
        A' = (1 - p)*sigma*E - gamma*A
        I' = p*sigma*E - (gamma + h)*I
        H' = h*I - (r + m)*H
        R' = gamma*(A + I) + r*H
        D' = m*H
        assume: p < 1
        beta = 0.6; k = 0.5; N = 1000; sigma = 0.2; p = 0.6; gamma = 0.15; h = 0.05; r = 0.1
        m = 0.02; S(0) = 990; E(0) = 10; A(0) = 0; I(0) = 0; H(0) = 0; R(0) = 0; D(0) = 0
    """,
    "net-rate": """
        S' = Lambda - (b0 - b1)*S*I - mu*S
        I' = (b0 - b1)*S*I - (mu + gamma)*I
        Lambda = 1; b0 = 0.5; b1 = 0.2; mu = 0.1; gamma = 0.4
    """,
    "media": """
        S' = Lambda - (b0 - b1*I/(m + I))*S*I - mu*S
        I' = (b0 - b1*I/(m + I))*S*I - (mu + gamma)*I
        assume: b1 < b0
        Lambda = 1; b0 = 0.5; b1 = 0.2; mu = 0.1; gamma = 0.4; m = 1
    """,
    "exponential": """
        S' = Lambda - beta*exp(-m*I)*S*I - mu*S
        I' = beta*exp(-m*I)*S*I - (mu + gamma)*I
        Lambda = 1; beta = 0.5; mu = 0.1; gamma = 0.4; m = 0.3
    """,
    "seasonal": """
        S' = mu - beta*(1 + a*cos(w*t))*S*I - mu*S
        I' = beta*(1 + a*cos(w*t))*S*I - (mu + gamma)*I
        mu = 0.02; beta = 2; a = 0.1; w = 6.28; gamma = 1
    """,
    "predator": """
        S' = r*S*(1 - (S + I)/K) - beta*S*I
        I' = beta*S*I - c*I - a*I*P
        P' = e*a*I*P - d*P
        r = 1; K = 10; beta = 0.5; c = 0.5; a = 0.4; e = 0.5; d = 0.2
    """,
    "relapse": """
        S' = mu - beta*S*I - mu*S
        I' = beta*S*I - (mu + gamma)*I + rho*R
        R' = gamma*I - (mu + rho)*R
        mu = 0.02; beta = 0.4; gamma = 0.2; rho = 0.03
    """,
    "no-infection": """
        x' = a*x - b*x*y
        y' = -c*y + x
        a = 1; b = 0.5; c = 2
    """,
}


def text_of(name):
    return TEXTS[name].replace("; ", "\n")


@cache
def system_of(name):
    return read_system(text_of(name), name)


def model_of(name):
    return Model(system_of(name))


def formula(text):
    """A formula read by SymPy's own parser, with every name a plain symbol."""
    names = set(re.findall(r"[A-Za-z_]\w*", text)) - {"sqrt", "exp", "log", "Max"}
    table = {name.replace("lambda", "lambda_"): sympy.Symbol(name) for name in names}
    return sympy.parse_expr(text.replace("^", "**").replace("lambda", "lambda_"), table)


def same(a, b):
    """Equal at three random points, to 30 digits."""
    draw = random.Random(0)
    for _ in range(3):
        names = sorted(a.free_symbols | b.free_symbols, key=str)
        point = {name: sympy.Rational(draw.randrange(100, 900), 1000) for name in names}
        x, y = (side.xreplace(point).evalf(50) for side in (a, b))
        if abs(x - y) > 1e-30 * abs(x):
            return False
    return True
