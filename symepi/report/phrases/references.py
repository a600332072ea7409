"""The sources of the standard methods, as they are cited and as they are listed."""

REFERENCES = {
    "berman1994": (
        "Berman and Plemmons (1994)",
        "A. Berman and R. J. Plemmons (1994). *Nonnegative Matrices in the Mathematical "
        "Sciences*. SIAM, Philadelphia.",
    ),
    "castillo2002": (
        "Castillo-Chavez, Feng and Huang (2002)",
        r"C. Castillo-Chavez, Z. Feng and W. Huang (2002). On the computation of $\mathcal{R}_0$ "
        "and its role on global stability. In *Mathematical Approaches for Emerging and "
        "Reemerging Infectious Diseases: An Introduction*, 229–250. Springer, New York.",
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
    "hethcote2000": (
        "Hethcote (2000)",
        "H. W. Hethcote (2000). The mathematics of infectious diseases. *SIAM Review* 42, 599–653.",
    ),
    "kermack1927": (
        "Kermack and McKendrick (1927)",
        "W. O. Kermack and A. G. McKendrick (1927). A contribution to the mathematical theory of "
        "epidemics. *Proceedings of the Royal Society of London A* 115, 700–721.",
    ),
    "korobeinikov2002": (
        "Korobeinikov and Wake (2002)",
        "A. Korobeinikov and G. C. Wake (2002). Lyapunov functions and global stability for SIR, "
        "SIRS, and SIS epidemiological models. *Applied Mathematics Letters* 15, 955–960.",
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
    "li1996": (
        "Li and Muldowney (1996)",
        "M. Y. Li and J. S. Muldowney (1996). A geometric approach to global-stability problems. "
        "*SIAM Journal on Mathematical Analysis* 27, 1070–1083.",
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
    "polya1928": (
        "Pólya (1928)",
        "G. Pólya (1928). Über positive Darstellung von Polynomen. *Vierteljahrsschrift der "
        "Naturforschenden Gesellschaft in Zürich* 73, 141–145.",
    ),
    "shuai2013": (
        "Shuai and van den Driessche (2013)",
        "Z. Shuai and P. van den Driessche (2013). Global stability of infectious disease models "
        "using Lyapunov functions. *SIAM Journal on Applied Mathematics* 73, 1513–1532.",
    ),
    "thieme1992": (
        "Thieme (1992)",
        "H. R. Thieme (1992). Convergence results and a Poincaré–Bendixson trichotomy for "
        "asymptotically autonomous differential equations. *Journal of Mathematical Biology* 30, "
        "755–763.",
    ),
    "vdw2002": (
        "van den Driessche and Watmough (2002)",
        "P. van den Driessche and J. Watmough (2002). Reproduction numbers and sub-threshold "
        "endemic equilibria for compartmental models of disease transmission. *Mathematical "
        "Biosciences* 180, 29–48.",
    ),
}
