"""What column names mean, in the systems and languages that rosters come from."""

import re
from enum import StrEnum, auto
from functools import lru_cache

from generator.roster.student import fold


class Role(StrEnum):
    STUDENT_NUMBER = auto()
    ID = auto()
    LOGIN = auto()
    EMAIL = auto()
    #: Known by its values, not by its heading.
    UNNAMED_ID = auto()
    #: An LMS's own number.
    OTHER_ID = auto()
    NAME_OR_ID = auto()
    FULL_NAME = auto()
    FIRST_NAME = auto()
    LAST_NAME = auto()
    SECTION = auto()
    CODE = auto()
    STARTED = auto()
    SUBMITTED = auto()
    ATTEMPT = auto()
    COURSE_ROLE = auto()
    HOUSEKEEPING = auto()


# Where several columns have one role, the one named earlier here is preferred.
_NAMES = {
    Role.STUDENT_NUMBER: """SIS user id, student SIS id, SIS id, OrgDefinedId, student id, student number, student no,
        student nr, student num, student id number, student id no, student code, student identifier, id number, id no,
        SID, roll number, roll no, registration number, registration no, reg no, enrolment number, enrollment number,
        enrollment no, matriculation number, matric number, matric no, matric, candidate number, candidate no,
        candidate id, exam number, admission number, index number, university id, campus id, banner id, learner id,
        EMPLID, UIN, PID, Matrikelnummer, Matrikelnr, Matrikel, Matr Nr, ID-Nummer, numéro étudiant, numéro d'étudiant,
        no étudiant, n étudiant, numéro d'identification, matricule, matrícula, matricola, número de id,
        número de estudiante, id de estudiante, número de identificación, número de identificação, número de aluno,
        código, legajo, codice identificativo, studentnummer, studentennummer, studienummer, opiskelijanumero,
        nr albumu, numer albumu, numer indeksu, öğrenci no, öğrenci numarası, NIM, 学号, 學號, 学籍番号, 학번""",
    Role.ID: "id, identifier, UID",
    Role.LOGIN: """SIS login id, username, login, login id, login name, user id, user, NetID, Benutzername, Anmeldename,
        nom d'utilisateur, identifiant, nombre de usuario, usuario, nome utente, nome de usuário, gebruikersnaam,
        användarnamn, логин, 用户名""",
    Role.EMAIL: """email, email address, student email, student email address, university email, school email, email id,
        mail, E-Mail-Adresse, courriel, adresse de courriel, adresse e-mail, adresse mail, adresse de messagerie,
        correo, correo electrónico, dirección de correo, dirección de correo electrónico, indirizzo email,
        posta elettronica, endereço de email, e-mailadres, e-post, e-postadress, e-posta, adres e-mail, sähköposti,
        почта, электронная почта, адрес электронной почты, 邮箱, 电子邮件, メールアドレス, 이메일""",
    Role.OTHER_ID: "integration id, canvas id, canvas user id, LMS id, moodle id",
    Role.NAME_OR_ID: """student, students, candidate, learner, participant, étudiant, estudiante, alumno, aluno,
        studente""",
    Role.FULL_NAME: """full name, student name, name, names, student's name, student full name, name of student,
        display name, first and last name, last name first name, surname first name, vollständiger Name, Name Vorname,
        nom complet, nom et prénom, nom prénom, nom, nombre completo, nombre y apellidos, apellidos y nombre, nombre,
        nome completo, nome e cognome, nome, naam, namn, navn, nimi, imię i nazwisko, ad soyad, adı soyadı, nama, ФИО,
        姓名, 氏名, 名前, 이름, 성명""",
    Role.FIRST_NAME: """first name, first names, given name, given names, forename, forenames, first, fname,
        student first name, Vorname, prénom, nombres, voornaam, förnamn, fornavn, etunimi, imię, ad, adı, имя, 名""",
    Role.LAST_NAME: """last name, surname, family name, last, lname, student last name, Nachname, Familienname,
        nom de famille, apellidos, apellido, cognome, sobrenome, apelido, achternaam, efternamn, etternavn, efternavn,
        sukunimi, nazwisko, soyad, soyadı, фамилия, 姓""",
    Role.SECTION: """section, section name, section names, sections, class section, lab section, group, groups,
        tutorial, tutorial group, lab group, class, Gruppe, Gruppen, groupe, groupes, grupo, grupos, sección, turma,
        gruppo, gruppi, groep, groepen, grupp, grupa, группа, 班级""",
    Role.CODE: """variant code, code, variant, variant id, paper code, exam code, version code, version, variante,
        Variantencode, code de variante, código de variante""",
    Role.STARTED: """start time, started, started on, Startzeit, heure de début, hora de inicio, ora di inizio,
        begintijd""",
    Role.SUBMITTED: """completion time, submitted, submitted at, submission time, completed, timestamp, Zeitstempel,
        Fertigstellungszeit, horodateur, horodatage, heure de fin, marca temporal, hora de finalización,
        carimbo de data/hora, informazioni cronologiche, ora di completamento, tijdstempel, tijd van voltooien""",
    Role.ATTEMPT: "attempt, attempt number, attempt no, Versuch, tentative, intento",
    Role.COURSE_ROLE: "role, roles, course role, Rolle, Rollen, rol, rôle, rôles, ruolo, ruoli, papel, papéis",
    Role.HOUSEKEEPING: """score, total score, total points, quiz feedback, last modified, last modified time, status,
        state, duration, time taken, institution, department, last downloaded from this course, last access,
        availability, child course id, root account, section id, section ids, section SIS id, section SIS ids,
        n correct, n incorrect, elapsed time, item id, item type, earned points, number of correct,
        number of incorrect, no response, points possible, overall score, end-of-line indicator, grade posted time,
        Punktzahl, Gesamtpunktzahl, puntuación, Zeitpunkt der letzten Änderung""",
}

_HOUSEKEEPING = re.compile(
    r"""^(points|feedback|punkte)\s[-–]\s                         # Microsoft Forms
    | \[(score|feedback)\]$                                       # Google Forms
    | ^grade/[0-9] | ^q\.\s?[0-9]+\s?/ | ^right\sanswer\s[0-9]+$ | \((real|percentage|letter|feedback)\)$  # Moodle
    | \|[0-9]+$                                                   # Blackboard
    | \spoints\sgrade\b | \sfinal\sgrade\s | \sscheme\ssymbol$    # Brightspace
    | \b(current|final)\s(score|grade|points)$                    # Canvas
    """,
    re.VERBOSE,
)
_QUESTION_WORDS = re.compile(r"^(please)?(whatis|whats|enter|type)?(your|the)")
# "Student ID (8 digits)", but not an LMS's "Tutorial (55501)".
_REMARK = re.compile(r"\((?![0-9]+\))[^()]*\)[^\w(]*$")
# Without its remark, a short name could be anything: "ID (mm)" is an inside diameter.
_SHORTEST_NAME_BEFORE_REMARK = 4


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """A column name without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", fold(header).replace("#", "no").replace("ı", "i"))


_MEANINGS = {
    header_key(name): (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split(","))
}


@lru_cache(maxsize=4096)
def meaning(header: str) -> tuple[Role, int] | None:
    """A column's role, and its rank among the names for that role."""
    text = fold(header).strip()
    if _HOUSEKEEPING.search(text):
        return Role.HOUSEKEEPING, 0
    if exact := _MEANINGS.get(header_key(text)):
        return exact
    key = _QUESTION_WORDS.sub("", header_key(_REMARK.sub("", text)))
    return _MEANINGS.get(key) if len(key) >= _SHORTEST_NAME_BEFORE_REMARK or "your" in text else None
