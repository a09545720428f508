"""The symbols of a bolted joint, as VDI 2230 writes them, by the function that sets them."""

from calclib.sheet import Expr
from calclib.sheet.graph.nodes import Setting


class Joint:
    """Each function adds the symbols that later ones need. An argument that is left out with no default is None."""

    # bolted_joint
    title: str
    head: str
    f_Z: Expr  # embedding
    k_tau: Expr  # shear over tensile strength of the tapped part, if `tapped`

    # inputs.choices
    tapped: bool  # the bolts go into tapped holes, and have no nuts
    steel_assumed: bool  # the tapped part's material is not given
    thread: Setting
    grade: Setting
    material: Setting | None  # of the clamped parts
    tapped_material: Setting  # if `tapped`
    z: Expr  # number of bolts
    m: Expr | None  # depth in the tapped hole

    # inputs.bolt
    d: Expr  # nominal diameter
    P: Expr  # pitch
    d_2: Expr  # pitch diameter
    d_3: Expr  # minor diameter
    D_1: Expr  # minor diameter of the tapped thread, if `tapped`
    A_s: Expr  # stress area
    R_p: Expr  # proof stress
    E_S: Expr  # elastic modulus of the bolt

    # inputs.materials
    R_m: Expr  # tensile strength of the bolt, if `tapped`
    R_M: Expr  # tensile strength of the tapped part, if `tapped`
    E_M: Expr  # elastic modulus of the nut or the tapped part
    E_P: Expr  # elastic modulus of the clamped parts
    a_S: Expr  # thermal expansion of the bolt, if there is a `dT`
    a_P: Expr  # the same, of the clamped parts
    p_G: Expr | None  # limiting pressure under the head

    # inputs.geometry; `inputs.bolt` reads the first two from the table if they are not given
    d_W: Expr  # bearing face of the head
    d_h: Expr  # clearance hole
    l_K: Expr  # clamped length
    l_1: Expr  # plain shank in the grip
    h: Expr | None  # thickness of the washer
    D: Expr | None  # bolt circle
    D_A: Expr  # diameter of metal round a bolt

    # inputs.loads, on the whole joint
    F: Expr | None  # axial load
    F_u: Expr  # other end of its cycle, if there is an `F`
    Q: Expr | None  # transverse load
    T: Expr | None  # torque
    seal: Expr | None  # clamp force to keep
    dT: Expr | None  # warming after assembly

    # inputs.assembly
    mu_G: Expr  # friction in the thread
    mu_K: Expr  # friction under the head
    nu: Expr  # use of the proof stress
    alpha: Expr  # tightening factor

    # inputs.friction_grip, if there is a `Q` or a `T`
    mu_T: Expr  # friction between the parts
    q: Expr  # interfaces that grip
    S_G: Expr  # required safety against slip

    # inputs.load_introduction, if there is an `F`
    n: Expr  # load introduction factor
    Phi_K: Expr | None  # load factor for the clamp force, if it is not the bolt's

    # checks.py, for one bolt
    F_A: Expr | None  # greatest pull
    F_Q: Expr | None  # greatest transverse force
    delta_S: Expr  # resilience of the bolt
    delta_P: Expr  # resilience of the clamped parts
    F_Z: Expr  # preload lost to embedding
    Phi: Expr  # load factor, if there is an `F`
    d_s: Expr  # stress diameter
    F_M: Expr  # assembly preload
    F_V: Expr  # least preload in service
    greatest_preload: Expr
    F_S: Expr  # greatest force in the bolt
