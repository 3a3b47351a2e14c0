"""Further spellings of each kind of answer, and the settings that a part or an assignment brings."""

import math

import pytest

from problem_bank.quantities.reading import read_answer

POUND = 4.4482216152605

# fmt: off
SPELLINGS = {
    (4.8e6, "mm^4"): [
        "4.8 x 10 ^ 6", "4.8*10**6 mm**4", "4.8(10^6) mm^4", "4.8(10)⁶ mm⁴", "4.8 (10⁶)", "4.8 10^6 mm4", "4,8.10^6",
        "4.8x10^{6}", "4.8x10^+6mm4", "4.8 E 6", "4,8e6", "4.8E+006", "4.8⋅10⁶", "48,00,000", "4.800.000", "4 800 000",
        "4\u202f800\u202f000 mm⁴", "4'800'000.0", "(4.8 x 10^6) mm^4", "480 cm⁴", "4.8×10⁻⁶ m⁴", "4.8×10-⁶ m^(4)",
        r"$4.8 \times 10^{6}\,\text{mm}^4$", "I_xx = 4.8e6 (mm)^4", "4.8e6 mm to the fourth", "4.8e6 [mm^4]",
    ],
    (-12.5, "kN*m"): [
        "—12.5", "－１２．５", "minus 12.5", "(-)12.5", "-(12.5) kNm", "(-12.5 kN m)", "'-12.5", "=-25/2", "-12,5 KN.M",
        "-12.5 kN - m", "-12.5 kN x m", "-12.5 k Nm", "-12.5 m·kN", "-12.5 mkN", "-12.5 knm", "-12 500 newton-meters",
        "-12.5 kilo newton metre", "-1250 daN.m", "-12½ kN⋅m", "M(2) = -12.5", "M_B ≈ −12.5 kN·m.", "Answer: -12.5",
        "M = wL^2/8 = -12.5", "approx. -12.5", "-12.5 kNm (3 s.f.)", "-12.5 kNm (hogging)",
        "-12.5e6 Nmm", "-١٢٫٥", "\u200e-12.5\u2060", "-12.5\tkN*m\n", "- 12.5 (kN·m)",
    ],
    (76, "MPa"): [
        "76 MPA", "76 mpa", "76 M Pa", "76 ㎫", "76 MN/m²", "76 Nmm^-2", "76 Nmm-2", "76 N.mm^(-2)", "76 N/mm/mm",
        "76 N per sq mm", "76 newtons per square millimetre", "76 N per mm squared", "76 N/sqmm", "760 bar",
        "76 mega-pascals", "76 MPa in tension", "76 T", "76 MPa, tensile", "+76 MPa (t)", "76 MPa max", "σ₁ = 76",
        "tension: 76 MPa", "|τ|max = 76", "76 MPa (approx)",
    ],
    (9200, "psi"): [
        "9200 p.s.i.", "9.2 KSI", "9.2 kpsi", "9.2k psi", "9.2 k/in2", "9200 lbs/in.²", "9200 pounds per square inch",
        "9200 lb/sq. in.", "9200 lb/sq in tension", "9,200.0 lb_f/in^2",
    ],
    (310, "lbf*ft"): [
        "310 ft.-lb.", "310 lbft", "310 ftlbs", "310 ft-lbf", "310 foot-pounds", "310 pound-force feet", "3720 in-lb",
        "3720 inlb", "3720 lb in", "3720 lb in sagging", "0.31 kft", "0.31 ft-k", "0.31 K-FT", "3.72 kip-in",
        "310 #-ft",
    ],
    (93.5, "in"): [
        "7'-9 1/2\"", "7' 9½''", "7'9.5", "7 feet 9.5 inches", "7 ft. 9-1/2 in.", "7 ft and 9.5 in", "93 ¹⁄₂″", "187/2",
        "93 and 1/2 inches", "2374.9 mm", "93.5in",
    ],
    (2.51, "deg"): ["2°30'36\"", "2° 30.6′", "2 deg 30 min 36 sec", "2.51 DEG", "2.51 degs", "2.51 deg.", "2,51ᵒ"],
    (120, "deg"): ["2π/3 rad", "2*pi/3 radians", "2 PI / 3 rad", "2pi/3 rad", "1/3 rev"],
    (1440, "rpm"): [
        "1440/min", "1440 min⁻¹", "1440 per minute", "1440 revs per min", "24 rps", "1 440 R.P.M", "48π rad/s",
    ],
    (0.125, "1/m"): ["0.125 1/m", "0.125/m", "0.125 m⁻¹", "0.125 (1/m)", "1.25e-4 mm-1"],
    (45, "delta_degC"): [
        "45 °C", "45℃", "45 C", "45° C", "45 K", "45 deg C", "45 degrees Celsius", "81 °F", "45°", "45degC",
    ],
    (4.5e-4, ""): ["450 µε", "450 microstrain", "450µ", "0.00045 mm/mm", "450 μm/m", "0.045 per cent", "0.000 45"],
    (14, "kip"): ["14k", "14 K", "14 kips", "14 000 lb", "14000#"],
    (9.80665, "kN"): ["1 tonne", "1 t", "1000 kgf", "1000 kilogram-force"],
    (9.80665, "MPa"): ["100 kg/cm²"],
    (POUND * 350 / 0.3048, "N/m"): ["350 plf", "0.35 k/ft", "0.35 klf", "350 lb per foot"],
    (48.3, "MPa"): [
        "'48.3'", "“48.3 MPa”", "**48.3**", "48,3 МПа", "48,3 Н/мм²", "48。3", "4.83 times 10^1", "The answer is 48.3",
        "max stress is 48.3 MPa", "(b) 48.3", "1a) 48.3", "∴ τ = 48.3", "=> 48.3", "48.3 (3 sig figs)", "ca 48.3",
        "48.3 MPa (rounded)", r"\tau \approx \boxed{48.3}", r"48.3~\text{MPa}", "sigma 1 = 48.3", "48.3_MPa",
        "τ = 16T/πd^3 = 48.3 MPa", "4.83*1e1", "4.83xE1", "4.83х10^1", "48.3 M.Pa",
    ],
    (12.8, "kN*m"): ["12.8 kNxm", "12.8 kN_m", "12.8 кН·м", r"\frac{64}{5}", r"12\frac{4}{5}", "M = 64/5 = 12.8"],
    (114, "mm"): [
        "d(m) = 0.114", "d [cm] = 11.4", "d in m: 0.114", "d/m = 0.114", "d, m = 0.114", "d (m) = 114 mm", "d_in = 114",
        "d in = 114", "x(M) = 114", "m = 114", "114.0...", "114.0… mm", "1.14ᴇ2", r"d_{\min} = 11{,}4 cm",
    ],
    (35, "kN*m"): ["M(x=3) = 35", "M (x = 3 m) = 35 kNm", "M at 3 m = 35", "M at x = 3: 35", "M(C)=35", "T(Nm)=35000"],
    (100, "rad/s"): ["100 rads-1", "100 rads⁻¹", "100 rads^(-1)"],
    (245e3, "mm^3"): ["245 cc", "245 cm 3", "Z (10^3 mm^3) = 245"],
    (1.75, "in"): ["1.75-in", "44.45 mms", "Ø1.75", "1.75 in dia.", '1.75" diameter'],
    (30, "deg"): ["30o", "30⁰", "30 degree(s)", "(1/6)π rad", "1/6*pi rad", r"\frac{\pi}{6} rad"],
    (960, "rpm"): ["960 U/min", "960 tr/min", "960 об/мин"],
    (55, "kW"): ["55 k.W.", "55 кВт"],
    (2.5, ""): ["2.5 [-]", "2.5 (no units)"],
    (0, "kN"): ["zero", "-0", "0.000", "0 kN down", "0 kN (C)"],
}

REFUSED = {
    "ambiguous": [
        ("12,500", "N"), ("1,250/2", "N"), ("4.2 x 10-6", "m^4"), ("2*105 N", "N"), ("5×10E-3", "rad"), ("3 mN", "kN"),
        ("76 N/Mm2", "MPa"), ("2 ton", "kN"), ("50 T", "kN"), ("14 k", "kN"), ("14k", "MPa"), ("5 mil", "mm"),
        ("24/s", "rpm"), ("0.02 1/m", "rad/m"), ("18 ↓", "kN"), ("18 kN upward", "kN"), ("42 hogging", "kN*m"),
        ("compressive stress = 36", "MPa"), ("36 tension (C)", "MPa"), ("-42 sagging", "kN*m"),
        ("48'3", "MPa"), ("48'3", "mm"), ("π/6", "deg"), ("0.52 r", "deg"), ("(c) 36", "MPa"),
        ("5-6", "mm"), ("1/2π", "mm"), ("5000/2.5x10^3", "MPa"), ("96/2*10^3 MPa", "MPa"), ("3/1.5 × 10⁻³", ""),
    ],
    "wrong_dimension": [
        ("5 kg", "kN"), ("5 kW", "kN*m"), ("5 ksi", "kip"), ("5 kip/ft", "kip*ft"), ("5 sq in", "in"), ("5 rad", ""),
        ("5 °C", "MPa"), ("5 °/m", "deg"), ("5 Hz", "deg"), ("5 N", "percent"), ("7' 9\"", "lbf"), ("0 mm", "kN"),
    ],
    "unreadable": [(text, "mm") for text in [
        "9**9**9", "1e999", "1e99999", "1/0", "--5", "-(-5)", "±5", "5 ± 1", "5 to 6", "5 or 6", "5 mm or 6 mm",
        "210^6", "4.10^6", "1/2e3", "2 5/3", "12, 5", "1,23,4", "1,234.567,8", "12 34", "3:4",
        "1_000", "0x10", "≥ 5", "d >= 5", "d != 5", "a = 5, b = 6", "d (C) = 5", "5/8/2024", "2024-05-08", "5 May",
        "-", "?", "n/a", "∞", "(5", "5)", "5 mm)", "5 (mm", "5 ()", "5 mm min", "7.35M mm", "7.35 million", "5 mm 5",
        "5 ((mi^9)^9)^9", "5 ((μ^-9)^9)^9", "5 tonmil/" + "tonmil " * 6, "less than ~5", "negative: 5",
        "a = 5 N/mm b = 6", "d is not 5", "d is less than 5", "it is -", "2d = 30",
        "Err:502", "see page: 5", "5 (-)", "7ft9", "2°.6", "1.5...2.5", "1.5... 2.5",
        "7' 13\"", "5 mm not down", "5²", "(5) 600", "10^2.5", "__import__('os')", "1" * 201, "5" + " " * 200,
    ]],
}
# fmt: on

STRESS = {"tension": 1, "compression": -1}
UPWARDS = {"up": 1, "down": -1}
CLOCKWISE = {"clockwise": 1, "anticlockwise": -1}


@pytest.mark.parametrize(
    ("text", "unit", "value"), [(text, unit, value) for (value, unit), texts in SPELLINGS.items() for text in texts]
)
def test_a_spelling_is_read(text, unit, value):
    assert read_answer(text, unit).value == pytest.approx(value, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("text", "unit", "status"), [(text, unit, status) for status, cases in REFUSED.items() for text, unit in cases]
)
def test_doubtful_text_gets_no_value(text, unit, status):
    reading = read_answer(text, unit)
    assert (reading.status, reading.value) == (status, None)
    assert reading.message.endswith(".")


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("4,250", ".", 4250),
        ("4,250", ",", 4.25),
        ("4.250", ".", 4.25),
        ("4.250", ",", None),
        ("4.250 N", ",", None),
        ("0.250", ",", 0.25),
        ("37,5", ".", 37.5),
        ("37.5", ",", 37.5),
        ("4.250,5", ".", 4250.5),
    ],
)
def test_a_declared_decimal_mark_settles_only_what_was_in_doubt(text, mark, value):
    assert read_answer(text, "N", decimal_mark=mark).value == value


def test_a_required_unit_is_asked_for():
    for text in ("12.5", "12,5", "M = 12.5 sagging"):
        reading = read_answer(text, "kN*m", require_unit=True)
        assert reading.status == "wrong_dimension"
        assert "unit, such as kN·m" in reading.message
    assert read_answer("12.5 kN·m", "kN*m", require_unit=True).value == 12.5
    assert read_answer("12.5", "", require_unit=True).value == 12.5
    assert read_answer("12.5", "percent", require_unit=True).value == 12.5


@pytest.mark.parametrize(
    ("text", "senses", "value"),
    [
        ("36 kN (C)", STRESS, -36),
        ("36 kN C", STRESS, -36),
        ("36 kN in compression", STRESS, -36),
        ("36 kN under compression", STRESS, -36),
        ("36 (comp.)", STRESS, -36),
        ("compressive force of 36 kN", STRESS, -36),
        ("-36 compressive", STRESS, -36),
        ("+36 tensile", STRESS, 36),
        ("36 (C)", {"tension": -1, "compression": 1}, 36),
        ("36 (T)", {"compression": 1}, -36),
        ("36 kN↓", UPWARDS, -36),
        ("↑36", UPWARDS, 36),
        ("36 kN acting downwards", UPWARDS, -36),
        ("36 kN down", {"up": -1, "down": 1}, 36),
        ("36 kN to the left", {"left": -1, "right": 1}, -36),
        ("36 CW", CLOCKWISE, 36),
        ("36 c.c.w.", CLOCKWISE, -36),
        ("36 counter clockwise", CLOCKWISE, -36),
        ("36 in the anti-clockwise direction", CLOCKWISE, -36),
        ("36 ↺", CLOCKWISE, -36),
        ("-36 tension", STRESS, None),
        ("+36 compression", STRESS, None),
        ("-36 (C)", {"tension": -1, "compression": 1}, None),
        ("-36 down", UPWARDS, None),
        ("-36 up", UPWARDS, None),
        ("36 tension", UPWARDS, None),
        ("36 not down", UPWARDS, None),
        ("not down: 36", UPWARDS, None),
        ("36 up down", UPWARDS, None),
    ],
)
def test_a_sense_word_follows_the_convention_of_the_part(text, senses, value):
    assert read_answer(text, "kN", senses=senses).value == value


@pytest.mark.parametrize(("text", "value"), [("36 (C)", 36), ("-36 (T)", -36), ("36 kN ↓", 36)])
def test_a_sense_word_leaves_a_magnitude_alone(text, value):
    assert read_answer(text, "kN", senses=STRESS, magnitude=True).value == value


def test_an_ambiguous_answer_is_told_both_readings():
    assert "4.25 kN·m or 4250 kN·m" in read_answer("4,250", "kN*m").message


def test_minus_zero_is_zero():
    assert math.copysign(1, read_answer("-0.0", "kN").value) == 1


def test_a_power_of_ten_after_a_division_may_be_below_the_line_unless_the_fraction_is_a_common_one():
    assert read_answer("5000/2.5 x 10^3", "MPa").readings == (2, 2e6)
    assert read_answer("3/4 x 10^3", "MPa").value == 750
    assert read_answer("(5000/2.5) x 10^3", "MPa").value == 2e6
    assert read_answer("5000/(2.5 x 10^3)", "MPa").value == 2
