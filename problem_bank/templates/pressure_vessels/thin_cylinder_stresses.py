"""A thin cylinder, pipe or standpipe: the stresses in its wall, or the wall or the pressure that a limit allows."""

from problem_bank import Figure, Given, Limit, Measure, OneOf, Option, Range, Sign, Slip, Term, Working, quantity
from problem_bank.subjects import stress, vessels
from problem_bank.subjects.vessels import PRESSURE

SEAM_IGNORED = Slip("seam-efficiency-ignored", "A seam is weaker than the plate. It may carry only $ησ_allow$.")
LOOSER_LIMIT = Slip("looser-seam-governs", "That suits one seam but overloads the other. Both must hold.")


class ThinCylinderStresses(vessels.ThinVessel):
    id = "thin-cylinder-stresses"
    title = "Stresses in a thin-walled cylinder"

    unknown = Option("stresses", "thickness", "pressure")
    vessel = Option("closed", "open", "standpipe")
    seams = Option("none", "weaker", when=unknown.is_("thickness", "pressure"))

    diameter = Given("d", si=Range(600, 3000, 50, "mm"), us=Range(24, 120, 2, "in"))
    diameter.such_that(lambda p: p.vessel != "standpipe" or p.diameter > quantity(2, "m"))
    with unknown.is_("stresses", "pressure"):
        wall_thickness = Given("t", si=Range(4, 20, 1, "mm"), us=Range(0.125, 0.75, 0.0625, "in"))
        wall_thickness.such_that(lambda p: p.vessel != "standpipe" or p.diameter > 350 * p.wall_thickness)
    with unknown.is_("stresses", "thickness"):
        pressure = Given(
            "p", si=Range(0.6, 2.5, 0.05, "MPa"), us=Range(90, 360, 5, "psi"), when=vessel.is_("closed", "open")
        )
        head = Given("h", si=Range(12, 35, 0.5, "m"), us=Range(40, 115, 1, "ft"), when=vessel.is_("standpipe"))
    with vessel.is_("standpipe"):
        unit_weight = Given("γ", si=OneOf(9.81, unit="kN/m^3"), us=OneOf(62.4, unit="lbf/ft^3"))
    with unknown.is_("thickness", "pressure"):
        allowable_stress = Given("σ_allow", si=Range(60, 140, 5, "MPa"), us=Range(9, 20, 0.5, "ksi"))
    with seams.is_("weaker"):
        long_seam_efficiency = Given("η_l", Range(0.7, 0.9, 0.05))
        girth_seam_efficiency = Given("η_g", Range(0.3, 0.6, 0.05), when=vessel.is_("closed"))

    statement = """
        {% if vessel == "closed" %} A cylindrical steel tank with closed ends has {{ sizes }}.
        {% elif vessel == "open" %} A steel pipe has {{ sizes }}. Sliding joints keep all axial load off it.
        {% else %} An upright steel standpipe, open at the top, has {{ sizes }}. Neglect its own weight. {% endif %}
        {% if vessel == "standpipe" %} It holds a liquid that weighs {{ unit_weight }}
            {% if unknown != "pressure" %}, to a depth of {{ head }} {% endif %}.
        {% elif unknown != "pressure" %} The gauge pressure inside is {{ pressure }}. {% endif %}
        {% if unknown != "stresses" %} The allowable tensile stress in the plate is {{ allowable_stress }}.
            {% if seams == "weaker" %} The seams along it have an efficiency of {{ long_seam_efficiency }}
                {% if vessel == "closed" %}, and those around it {{ girth_seam_efficiency }} {% endif %}. {% endif %}
        {% endif %} {{ theory }}"""

    def solve(self, work: Working) -> None:
        if self.unknown != "stresses":
            self._design(work)
            return
        p, t = self._pressure(work), self.wall_thickness
        r = self.inner_radius(work, t)
        hoop, in_plane = work.ask(vessels.hoop_stress(work, p, r, t)), {}
        if self.vessel == "closed":
            axial = work.ask(vessels.axial_stress(work, p, r, t, hoop))
            work.explain("These are principal stresses. The greatest shear in their plane is half their difference.")
            tau = work.step("max_in_plane_shear_stress", "τ_in", abs(hoop - axial) / 2, Measure.STRESS)
            work.ask(tau, "Find the greatest shear stress in the plane of the wall.", sign=Sign.MAGNITUDE)
            in_plane[stress.slips.ZERO_PRINCIPAL_IGNORED] = tau
        work.explain("The least principal stress is zero, so the greatest shear stress is half the hoop stress.")
        tau = work.step("absolute_max_shear_stress", "τ_abs", hoop / 2, Measure.STRESS, slips=in_plane)
        work.ask(tau, "Find the greatest shear stress in the wall, on any plane.", sign=Sign.MAGNITUDE)

    def _pressure(self, work: Working) -> Term:
        if self.vessel != "standpipe":
            return self.pressure
        work.explain("The pressure is greatest at the base, under the whole depth of liquid.")
        return work.answer("pressure", "p", self.unit_weight * self.head, ("kPa", "psi"), ask="Find the base pressure.")

    def _design(self, work: Working) -> None:
        limit, is_wall = self.allowable_stress, self.unknown == "thickness"
        known = self._pressure(work) if is_wall else self.inner_radius(work, self.wall_thickness)
        name, symbol, unit = ("wall_thickness", "t", Measure.SMALLEST_SIZE) if is_wall else ("pressure", "p", PRESSURE)
        ask = "Find the least thickness of the wall." if is_wall else "Find the greatest allowable pressure."

        def allowed(strength: Term) -> Term:
            return self.wall_for(known, strength) if is_wall else strength * self.wall_thickness / known

        def by(step: str, called: str, share: int, efficiency: Term | None) -> Term:
            strength = limit if efficiency is None else efficiency * limit
            slips = {vessels.slips.HOOP_AND_AXIAL_EXCHANGED: allowed((3 - share) * strength)}
            slips |= {vessels.slips.DIAMETER_FOR_RADIUS: allowed(share * strength / 2)} if is_wall else {}
            slips |= {SEAM_IGNORED: allowed(share * limit)} if efficiency else {}
            return work.step(step, called, allowed(share * strength), unit, slips=slips)

        why = "The hoop stress $pr/t$ is the greatest, and acts across any seam along the wall. {{ radius }}"
        work.explain(why, radius=self.radius_in_words if is_wall else "Set it to its limit.")
        if not self.has("girth_seam_efficiency"):
            found = work.ask(by(name, symbol, 1, self.given_or("long_seam_efficiency", None)), ask)
        else:
            limits = [Limit("long", by("by_long_seams", f"{symbol}_l", 1, self.long_seam_efficiency))]
            work.explain("The axial stress $pr/(2t)$ acts across the seams around the wall.")
            limits.append(Limit("girth", by("by_girth_seams", f"{symbol}_g", 2, self.girth_seam_efficiency)))
            work.explain("Both kinds of seam must hold.")
            found = work.governing(name, symbol, limits, unit, ask=ask, slip=LOOSER_LIMIT, greatest=is_wall)
        if self.vessel == "standpipe" and not is_wall:
            work.explain("That is the pressure at the base, under the whole depth of liquid.")
            work.answer("head", "h", found / self.unit_weight, Measure.SPAN, ask="Find the greatest depth of liquid.")

    def figure(self) -> Figure:
        if self.vessel == "standpipe":
            return vessels.standpipe(self.diameter, self.wall, self.given_or("head", "$h$"), self.measured)
        p = self.given_or("pressure", "$p$")
        return vessels.cylinder(self.diameter, self.wall, p, self.measured, is_closed=self.vessel == "closed")
