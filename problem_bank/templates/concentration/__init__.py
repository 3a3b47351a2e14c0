"""Peak stresses at holes and fillets."""

from problem_bank.kit.topics import Topic

TOPIC = Topic("Stress concentration", order=1300)
LEVELS = {
    "plate-with-hole-or-fillet": "basic",
}
