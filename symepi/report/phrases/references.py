"""The sources of the standard methods, as they are cited and as they are listed."""

REFERENCES = {
    "berman1994": (
        "Berman and Plemmons (1994)",
        "A. Berman and R. J. Plemmons (1994). *Nonnegative Matrices in the Mathematical "
        "Sciences*. SIAM, Philadelphia.",
    ),
    "castillo2004": (
        "Castillo-Chavez and Song (2004)",
        "C. Castillo-Chavez and B. Song (2004). Dynamical models of tuberculosis and their "
        "applications. *Mathematical Biosciences and Engineering* 1, 361–404.",
    ),
    "chitnis2008": (
        "Chitnis, Hyman and Cushing (2008)",
        "N. Chitnis, J. M. Hyman and J. M. Cushing (2008). Determining important parameters in "
        "the spread of malaria through the sensitivity analysis of a mathematical model. "
        "*Bulletin of Mathematical Biology* 70, 1272–1296.",
    ),
    "freire1998": (
        "Freire, Ponce, Rodrigo and Torres (1998)",
        "E. Freire, E. Ponce, F. Rodrigo and F. Torres (1998). Bifurcation sets of continuous "
        "piecewise linear systems with two zones. *International Journal of Bifurcation and "
        "Chaos* 8, 2073–2097.",
    ),
    "diekmann1990": (
        "Diekmann, Heesterbeek and Metz (1990)",
        "O. Diekmann, J. A. P. Heesterbeek and J. A. J. Metz (1990). On the definition and the "
        "computation of the basic reproduction ratio $R_0$ in models for infectious diseases in "
        "heterogeneous populations. *Journal of Mathematical Biology* 28, 365–382.",
    ),
    "diekmann2010": (
        "Diekmann, Heesterbeek and Roberts (2010)",
        "O. Diekmann, J. A. P. Heesterbeek and M. G. Roberts (2010). The construction of "
        "next-generation matrices for compartmental epidemic models. *Journal of the Royal "
        "Society Interface* 7, 873–885.",
    ),
    "gantmacher1959": (
        "Gantmacher (1959)",
        "F. R. Gantmacher (1959). *The Theory of Matrices*, volume 2. Chelsea, New York.",
    ),
    "kermack1927": (
        "Kermack and McKendrick (1927)",
        "W. O. Kermack and A. G. McKendrick (1927). A contribution to the mathematical theory of "
        "epidemics. *Proceedings of the Royal Society of London A* 115, 700–721.",
    ),
    "kuznetsov2004": (
        "Kuznetsov (2004)",
        "Yu. A. Kuznetsov (2004). *Elements of Applied Bifurcation Theory*, third edition. "
        "Springer, New York.",
    ),
    "lasalle1976": (
        "LaSalle (1976)",
        "J. P. LaSalle (1976). *The Stability of Dynamical Systems*. SIAM, Philadelphia.",
    ),
    "nagumo1942": (
        "Nagumo (1942)",
        "M. Nagumo (1942). Über die Lage der Integralkurven gewöhnlicher Differentialgleichungen. "
        "*Proceedings of the Physico-Mathematical Society of Japan* 24, 551–559.",
    ),
    "perko2001": (
        "Perko (2001)",
        "L. Perko (2001). *Differential Equations and Dynamical Systems*, third edition. "
        "Springer, New York.",
    ),
    "vdw2002": (
        "van den Driessche and Watmough (2002)",
        "P. van den Driessche and J. Watmough (2002). Reproduction numbers and sub-threshold "
        "endemic equilibria for compartmental models of disease transmission. *Mathematical "
        "Biosciences* 180, 29–48.",
    ),
}
