"""The key or cross pin that passes a torque from a hub to its shaft."""

from problem_bank import Figure, Given, Limit, Measure, Option, Range, Slip, Template, Term, Working
from problem_bank.subjects import connections, shafts

WRONG_ARM = Slip(
    "key-force-arm", "The force has the wrong arm. A key's is $d/2$, and a cross pin's two forces are $d$ apart."
)
WHOLE_HEIGHT = Slip("whole-key-height-bears", "The key's whole height was used. Only half of it bears on the hub.")
SHORTER_KEY = Slip("shorter-key-taken", "The shorter key breaks the other limit. Take the greater length.")


class ShaftKeyShear(Template):
    id = "shaft-key-shear"
    title = "Shear in a key or a cross pin"

    fastener = Option("key", "pin")
    find = Option("stresses", "length", when=fastener.is_("key"))
    drive = Option("torque", "lever", "power")

    shaft_diameter = Given("d", si=Range(40, 56, 2, "mm"), us=Range(1.5, 2.25, 0.125, "in"))
    torque = Given("T", si=Range(300, 900, 10, "N*m"), us=Range(2.6, 8, 0.1, "kip*in"), when=drive.is_("torque"))
    with drive.is_("lever"):
        load = Given("P", si=Range(600, 1200, 20, "N"), us=Range(130, 270, 5, "lbf"))
        lever_arm = Given("a", si=Range(450, 750, 25, "mm"), us=Range(18, 30, 1, "in"))
    with drive.is_("power"):
        power = Given("P", si=Range(12, 24, 1, "kW"), us=Range(16, 32, 1, "hp"))
        speed = Given("N", Range(240, 400, 10, "rpm"))
    with fastener.is_("pin"):
        pin_diameter = Given("d_p", si=Range(10, 14, 1, "mm"), us=Range(0.375, 0.5625, 0.0625, "in"))
    with fastener.is_("key"):
        key_width = Given("b", si=Range(12, 16, 2, "mm"), us=Range(0.4375, 0.625, 0.0625, "in"))
        key_height = Given("h", si=Range(8, 12, 1, "mm"), us=Range(0.3125, 0.4375, 0.0625, "in"))
    key_length = Given("L", si=Range(40, 80, 5, "mm"), us=Range(1.5, 3, 0.25, "in"), when=find.is_("stresses"))
    with find.is_("length"):
        allowable_shear_stress = Given("τ", si=Range(35, 60, 5, "MPa"), us=Range(5, 9, 0.5, "ksi"))
        allowable_bearing_stress = Given("σ_b", si=Range(90, 160, 10, "MPa"), us=Range(13, 23, 1, "ksi"))

    statement = """
        A shaft {{ shaft_diameter }} in diameter is driven by
        {% if drive == "torque" %} a hub with a torque of {{ torque }}.
        {% elif drive == "lever" %} a lever, with {{ load }} at {{ lever_arm }} from the axis.
        {% else %} a hub that delivers {{ power }} at {{ speed }}. {% endif %} They are joined by
        {% if fastener == "pin" %} a pin {{ pin_diameter }} in diameter, which passes right through both.
        {% else %} a key {{ key_width }} wide and {{ key_height }} high, half of whose height is in the shaft.
            {% if find == "stresses" %} The key is {{ key_length }} long. {% else %} The key may take
            {{ allowable_shear_stress }} in shear and {{ allowable_bearing_stress }} in bearing. {% endif %}
        {% endif %} Take the forces between them to act at the shaft's surface."""

    def solve(self, work: Working) -> None:
        T, d = self._torque(work), self.shaft_diameter
        if self.fastener == "pin":
            work.explain("The pin is sheared on both sides of the shaft, by two forces that form a couple.")
            V = work.step("force", "V", T / d, Measure.FORCE, slips={WRONG_ARM: 2 * T / d})
            work.ask(V, "Find the shear force on each plane of the pin.")
            A = connections.round_area(work, "pin_area", "A", self.pin_diameter)
            work.answer("shear_stress", "τ", V / A, Measure.STRESS, ask="Find the average shear stress in the pin.")
            return
        work.explain("One force, at the shaft's radius, carries the torque.")
        F = work.step("force", "F", 2 * T / d, Measure.FORCE, slips={WRONG_ARM: T / d})
        work.ask(F, "Find the force on the key.")
        b, h = self.key_width, self.key_height
        work.explain("The key is sheared across its width, and bears on half its height.")
        if self.find == "stresses":
            shear_stress = work.step("shear_stress", "τ", F / (b * self.key_length), Measure.STRESS)
            work.ask(shear_stress, "Find the average shear stress in the key.")
            side = h * self.key_length
            bearing_stress = work.step(
                "bearing_stress", "σ_b", 2 * F / side, Measure.STRESS, slips={WHOLE_HEIGHT: F / side}
            )
            work.ask(bearing_stress, "Find the bearing stress on the key.")
            return
        resisted = h * self.allowable_bearing_stress
        shear = work.step("shear_length", "L_τ", F / (b * self.allowable_shear_stress), Measure.SIZE)
        work.ask(shear, "Find the length that shear alone requires.")
        bearing = work.step("bearing_length", "L_b", 2 * F / resisted, Measure.SIZE, slips={WHOLE_HEIGHT: F / resisted})
        work.ask(bearing, "Find the length that bearing alone requires.")
        limits, ask = [Limit("shear", shear), Limit("bearing", bearing)], "Find the least length of the key."
        work.explain("The key must meet both limits.")
        work.governing("key_length", "L", limits, Measure.SMALLEST_SIZE, ask=ask, slip=SHORTER_KEY, greatest=True)

    def _torque(self, work: Working) -> Term:
        if self.drive == "lever":
            work.explain("Take moments about the axis.")
            return work.step("torque", "T", self.load * self.lever_arm, shafts.TORQUE)
        if self.drive == "power":
            return shafts.torque_from_power(work, self.power, self.speed, shafts.TORQUE)
        return self.torque

    def figure(self) -> Figure:
        key = (self.key_width, self.key_height) if self.fastener == "key" else None
        turning = self.load if self.drive == "lever" else self.given_or("torque", "$T$")
        return connections.hub_on_shaft(self.shaft_diameter, key, turning, self.given_or("lever_arm", None))
