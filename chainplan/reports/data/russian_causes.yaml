# The causes of input errors in Russian. The templates are those of russian.yaml, with one more kind of placeholder:
#
#   {typed}   a user's text in quotes, as Python's repr writes it: copied as it is
#
# Under `cause`, an entry is one sentence without its full stop, and the first entry that fits is used. An entry may
# hold several sentences, if no entry fits the first of them alone. A literal brace is doubled in the Russian only.
# Keys and values that must be typed as they stand are not translated, so use {name} for them and not {number}.

amount:
  "{number}": "{number}"
  "{name}": "{name}"
count:
  "{number},{number2},{number3}": "{number} {number2} {number3}"
  "{number},{number2}": "{number} {number2}"
  "{number}": "{number}"
names:
  "{name} and {name2}": "{name} и {name2}"
  "{name}": "{name}"
choices:
  "{name} or {name2}": "{name} или {name2}"
  "{name}": "{name}"
unknown:
  "key": "неизвестный ключ"
  "value": "неизвестное значение"
  "size": "неизвестный размер"
  "length": "неизвестная длина"
  "surface or length": "неизвестная поверхность или длина"
  "surface": "неизвестная поверхность"
  "face": "неизвестный торец"
  "grade": "неизвестный квалитет"
  "blank": "неизвестная заготовка"
  "coating process": "неизвестное покрытие"
  "method": "неизвестный метод"
  "treatment": "неизвестная вспомогательная операция"
  "material": "неизвестный материал"
  "element": "неизвестный элемент"
  "case": "неизвестный пример"
  "sheet": "неизвестный лист"
  "column": "неизвестный столбец"
missing:
  "after": "не задано, после чего выполняется операция"
  "area": "не задана площадь"
  "coefficient": "не задан коэффициент"
  "defect_layer": "не задан дефектный слой"
  "density": "не задана плотность"
  "diameter": "не задан диаметр"
  "elements": "не заданы элементы"
  "end_diameter": "не задан второй диаметр"
  "formed_by": "не задано, чем формуется стенка: моделью или стержнем"
  "grades": "не заданы квалитеты"
  "height": "не задана высота"
  "kind": "не задан вид поверхности"
  "length": "не задана длина"
  "links": "не заданы звенья"
  "name": "не задано название"
  "process": "не задан вид покрытия"
  "roughness": "не задана шероховатость"
  "runout": "не задано биение"
  "shape": "не задана форма"
  "size": "не задан размер"
  "sizes": "не заданы размеры"
  "surface": "не задана поверхность"
  "surfaces": "не заданы поверхности"
  "thickness": "не задана толщина"
  "thickness_tolerance": "не задан допуск толщины"
  "tolerance": "не задан допуск"
  "width": "не задана ширина"
  "{word}": "не задано поле {word}"
field:  # accusative
  "area": "площадь"
  "defect_layer": "дефектный слой"
  "diameter": "диаметр"
  "end_diameter": "второй диаметр"
  "grade": "квалитет"
  "height": "высоту"
  "length": "длину"
  "mass": "массу"
  "min_stock": "наименьший припуск"
  "roughness": "шероховатость"
  "runout": "биение"
  "size": "размер"
  "size_step": "шаг размеров"
  "inch_size_step": "шаг дюймовых размеров"
  "thickness": "толщину"
  "width": "ширину"
  "{word}": "{word}"
fields:  # accusative
  "{field}, {field2}, {field3}": "{field}, {field2} и {field3}"
  "{field}, {field2}": "{field} и {field2}"
  "{field}": "{field}"
shape:  # genitive
  "cylinder": "цилиндра"
  "sphere": "шара"
  "block": "параллелепипеда"
  "cone": "конуса"
  "wall": "стенки"
role:  # genitive
  "a blank": "заготовки"
  "a cut": "обработки резанием"
  "a coating": "покрытия"
  "a treatment": "вспомогательной операции"
step:  # nominative
  "the blank": "заготовка"
  "the cut": "обработка"
  "op {number}": "оп. {number}"
  "op {number} {name}": "оп. {number} ({name})"
  "{name}": "операция «{name}»"
accuracy:  # masculine, nominative or accusative
  "class {number}t": "класс {number}т"
  "class {number}": "класс {number}"
  "index {number}": "исходный индекс {number}"
  "DCTG {number}": "класс DCTG {number}"
  "T{number}": "класс Т{number}"
standard:
  "GOST R {number}": "ГОСТ Р {number}"
  "GOST {number}": "ГОСТ {number}"
  "ISO {word}": "ISO {word}"
file_kind:  # genitive
  "part": "детали"
  "shop": "цеха"
expected:
  "keys and values here, like {key: value}": "здесь нужны ключи со значениями, например {{ключ: значение}}"
  "names with a value each, like {name: …}": "нужны названия, каждое со своим значением, например {{название: …}}"
  "a list here, like [first, second]": "здесь нужен список, например [первое, второе]"
  "a number with a point for decimals": "нужно число с десятичной точкой"
  "a number": "нужно число"
  "a whole number": "нужно целое число"
  "true or false": "нужно true (да) или false (нет)"
index_input:  # accusative
  "the forging's mass, or a mass_factor that gives it from the part's":
    "массу поковки или расчётный коэффициент к массе детали"
  "its steel group, like steel: M2, or its carbon and alloying in per cent":
    "группу стали, например M2, или содержание углерода и легирующих элементов в процентах"
  "its complexity, like C2, or the part's overall sizes":
    "степень сложности, например C2, или габаритные размеры детали"
links:
  "{name} and {links}": "{name} и {links}"
  "{name}": "{name}"
item_key:
  "mass": "масса"
  "file": "файл"
  "part": "деталь"
  "items": "состав"
item_keys:
  "{item_key} and {item_key2}": "{item_key} и {item_key2}"
  "{item_key} and {item_keys}": "{item_key}, {item_keys}"
heading:
  "part": "деталь"
  "number": "обозначение"
  "material": "материал"
  "density": "плотность"
  "blank": "заготовка"
  "units": "единицы"
  "scheme": "схема"
  "general tolerances": "общие допуски"
  "mass": "масса"
  "mass model": "модель массы"
  "surface": "поверхность"
  "kind": "вид"
  "drawing size": "размер по чертежу"
  "drawing from": "база по чертежу"
  "length": "длина"
  "body length": "длина тела"
  "drawing runout": "биение по чертежу"
  "drawing roughness": "шероховатость по чертежу"
  "coating": "покрытие"
  "coating thickness": "толщина покрытия"
  "max applied": "наибольший слой"
  "op": "номер операции"
  "method": "метод"
  "from": "база"
  "size": "размер"
  "grade": "квалитет"
  "thickness": "толщина слоя"
  "runout": "биение"
  "min stock": "наименьший припуск"
  "roughness": "шероховатость"
  "defect layer": "дефектный слой"
  "locked": "закреплено"
  "note": "no п/п"
  "{name}": "{name}"
system:  # what the operating system says of a file
  "Permission denied": "нет доступа"
  "Is a directory": "это папка"
  "Not a directory": "часть пути не является папкой"
  "No such file or directory": "нет такого файла или папки"
  "File name too long": "слишком длинное имя"
  "No space left on device": "нет места на диске"
  "Read-only file system": "диск доступен только для чтения"
  "Too many levels of symbolic links": "слишком много символических ссылок"
  "{name}": "{name}"
syntax:  # what the parsers of YAML and CSV say
  "did not find expected key": "ожидался ключ, проверьте отступы"
  "did not find expected node content": "ожидалось значение"
  "did not find expected {typed} or {typed2}": "ожидался знак {typed} или {typed2}"
  "did not find expected {typed} indicator": "ожидался знак {typed}"
  "did not find expected <document start>": "лишний текст после конца данных"
  "did not find expected alphabetic or numeric character": "ожидалась буква или цифра"
  "did not find expected hexdecimal number": "ожидалось шестнадцатеричное число"
  "could not find expected {typed}": "ожидался знак {typed}"
  "expected {typed} or {typed2}, but got {name}": "ожидался знак {typed} или {typed2}, а стоит {name}"
  "mapping values are not allowed in this context": "двоеточие здесь недопустимо"
  "mapping values are not allowed here": "двоеточие здесь недопустимо"
  "mapping keys are not allowed in this context": "ключ здесь недопустим"
  "block sequence entries are not allowed in this context": "элемент списка здесь недопустим"
  "found character that cannot start any token": "недопустимый знак или табуляция"
  "found a tab character that violates indentation": "табуляция в отступе"
  "found unexpected end of stream": "текст неожиданно кончился"
  "found unexpected {typed}": "лишний знак {typed}"
  "found unknown escape character": "недопустимый знак после обратной косой черты"
  "field larger than field limit ({number})": "в ячейке слишком много знаков (предел {number})"
  "unexpected end of data": "текст неожиданно кончился"
  "{typed} expected after {typed2}": "после {typed2} ожидался знак {typed}"
  "{name}": "{name}"
construct:
  "parsing a block mapping": "в блоке ключей"
  "parsing a block collection": "в списке"
  "parsing a block node": "в значении"
  "parsing a flow mapping": "в фигурных скобках"
  "parsing a flow sequence": "в квадратных скобках"
  "parsing a flow node": "в значении"
  "scanning a simple key": "в ключе"
  "scanning a quoted scalar": "в кавычках"
  "scanning a double-quoted scalar": "в кавычках"
  "parsing a quoted scalar": "в кавычках"
  "scanning a plain scalar": "в значении"
  "scanning an alias": "в ссылке"
  "scanning an anchor": "в якоре"
  "scanning for the next token": "в тексте"
  "{name}": "{name}"
file_fault:  # may follow the name of an item's file
  "no such file": "нет такого файла"
  "cannot be read: {system}": "не удаётся прочитать файл: {system}"
  "larger than {number} MiB": "файл больше {number} МиБ"
  "larger than {number} MiB when unpacked": "после распаковки файл больше {number} МиБ"
  "not a text file: it holds control characters": "это не текстовый файл: в нём есть управляющие символы"
  "not a CSV or XLSX file: it holds binary data": "это не файл CSV или XLSX: в нём двоичные данные"
  "this is an old or password-protected Excel file": "это файл Excel старого формата или с паролем"
  "not a sound XLSX workbook ({word})": "книга XLSX повреждена ({word})"
  "only a workbook has sheets, and this is not one": "листы есть только в книге Excel, а это не она"
  "not a {file_kind} file: it is empty": "это не файл {file_kind}: он пуст"
  "not a {file_kind} file: expected keys such as `name:` at the top level":
    "это не файл {file_kind}: на верхнем уровне нужны ключи, например `name:`"
  "no row of headings was found": "не найдена строка заголовков"
  "only one sheet is read, and {typed} has rows too": "читается только один лист, а на листе {typed} тоже есть строки"
  "the table holds {number} parts": "деталей в таблице: {number}"

cause:
  # Unknown names
  "unknown {unknown} {typed}": "{unknown} {typed}"
  "{cause} (head it `note` if it is not to be read)":
    "{cause} (если столбец читать не нужно, озаглавьте его `примечание`)"
  "Did you mean {typed}? Or give it like {name: …, density: 7.85, group: steel}, with the density in g/cm³":
    "Может быть, {typed}? Иначе задайте плотность материала в г/см³, например 7.85, и его группу"
  "Give it like {name: …, density: 7.85, group: steel}, with the density in g/cm³":
    "Задайте плотность материала в г/см³, например 7.85, и его группу"
  "Did you mean {typed}? Or give its density and group under Own material":
    "Может быть, {typed}? Иначе задайте плотность и группу в разделе «Свой материал»"
  "Give its density and group under Own material": "Задайте плотность и группу в разделе «Свой материал»"
  "Clear it here, and add a length between two faces": "Очистите это поле и добавьте длину между торцами"
  "Did you mean {name}?": "Может быть, {name}?"
  "The nearest is {typed}": "Ближайшее по написанию: {typed}"
  "Choose from: {name}": "Выберите из: {name}"
  "None is defined": "Выбирать пока не из чего"

  # Forms
  "give it a name": "задайте название"
  "{typed} is given twice": "{typed} задано дважды"
  "write pairs like IT9: 4; IT10: 2.5": "запишите пары в виде IT9: 4; IT10: 2.5"
  "the service opens no files": "сервис не открывает файлы"
  "Write the part inside the item, under `part`": "Опишите деталь в самой составной части, под ключом `part`"
  "the forms have no place for this value": "для этого значения в формах нет поля"

  # Types and ranges
  "a {shape} takes {fields}; {missing} is missing": "для {shape} задают {fields}; {missing}"
  "{missing} is missing": "{missing}"
  "expected {expected}": "{expected}"
  "expected {expected}, not {typed}": "{expected}, а не {typed}"
  "expected a single value here": "здесь нужно одно значение"
  "expected zero or more seconds, not {amount}": "нужно число секунд не меньше нуля, а не {amount}"
  "it cannot be empty": "значение не может быть пустым"
  "it cannot be empty, not {typed}": "значение не может быть пустым, а задано {typed}"
  "a name cannot be empty": "название не может быть пустым"
  "it cannot be negative": "значение не может быть отрицательным"
  "it must be above zero": "значение должно быть больше нуля"
  "it must be greater than or equal to {amount}": "значение должно быть не меньше {amount}"
  "it must be greater than {amount}": "значение должно быть больше {amount}"
  "it must be less than or equal to {amount}": "значение должно быть не больше {amount}"
  "it must be less than {amount}": "значение должно быть меньше {amount}"
  "it must be a finite number": "нужно конечное число"
  "it must be a valid string": "нужен текст"
  "it must be a valid string, unable to parse raw data as a unicode string": "нужен текст в кодировке UTF-8"
  "it must be a valid integer, got a number with a fractional part": "нужно целое число"
  "it must be '{choices}'": "допустимые значения: '{choices}'"
  "String should have at least 1 character": "значение не может быть пустым"
  "Unable to parse input string as an integer, exceeded maximum size": "слишком большое число"
  "it has {count} entries, and {count2} is the most": "записей здесь {count}, а допускается не более {count2}"
  "this version reads format {number}, not {name}": "эта версия читает формат {number}, а не {name}"

  # Sizes and tolerances
  "cannot read the {field} {typed}: {cause}": "не удаётся прочитать {field} {typed}: {cause}"
  "cannot read {typed}: {cause}": "не удаётся прочитать {typed}: {cause}"
  "expected a form like 50 h6, 50 ±0.1, 50 +0.1/-0.2, 49.9..50.1 or 50, with no unit or one of {name}":
    "нужна запись вида 50 h6; 50 ±0,1; 50 +0,1/-0,2; 49,9..50,1 или 50, без единицы или с одной из: {name}"
  "{word} is not an ISO 286 class: there is no letter {word2}":
    "поля допуска {word} нет в ISO 286: нет основного отклонения {word2}"
  "{word} is not an ISO 286 class: grades run from 01 to 18":
    "поля допуска {word} нет в ISO 286: квалитеты бывают от 01 до 18"
  "Nearest: {name}": "Ближайшее: {name}"
  "{word} needs a size over 0 and up to 3150 mm": "поле допуска {word} применимо к размерам свыше 0 до 3150 мм"
  "ISO 286 does not define {word} at {amount}": "в ISO 286 нет поля допуска {word} для размера {amount}"
  "Write the deviations as numbers": "Запишите отклонения числами"
  "{word} at {number} is {amount}, not {name}": "поле допуска {word} для размера {number} — это {amount}, а не {name}"
  "only some of its numbers have a unit": "единица указана не у всех чисел"
  "Write the unit last, or after every number": "Укажите её в конце или после каждого числа"
  "both limits are needed, like 0..900 g": "нужны оба предела, например 0..900 г"
  "both limits are needed, like 0.2..0.3": "нужны оба предела, например 0,2..0,3"
  "its class has a Cyrillic letter that is like no single Latin one":
    "в поле допуска русская буква, которую нельзя однозначно заменить латинской"
  "Type it in Latin": "Наберите его латиницей"
  "the range is reversed": "пределы переставлены"
  "Write the smaller limit first: {name}": "Сначала запишите меньший: {name}"
  "a deviation other than 0 needs its sign": "у ненулевого отклонения должен быть знак"
  "the deviations are reversed": "отклонения переставлены"
  "Write the upper one first: {name}": "Сначала запишите верхнее: {name}"
  "it is too long": "слишком длинная запись"
  "its lower limit is below zero": "нижний предел меньше нуля"
  "it is over a kilometre": "значение больше километра"
  "expected one value, not the range {typed}": "нужно одно значение, а не диапазон {typed}"
  "{typed} must be above zero at its lower limit": "нижний предел {typed} должен быть больше нуля"
  "the comma could mark decimals or thousands. Write {name} or {name2}":
    "запятая может отделять и дробную часть, и тысячи. Запишите {name} или {name2}"
  "three dots can hide a decimal point. Write 0.2..0.3, or .002 to .003":
    "одна из трёх точек может оказаться десятичной. Запишите 0,2..0,3 или .002 to .003"
  "the dash could be a range or a deviation. Write 0.2..0.3, or 50 0/-0.1":
    "тире может означать и диапазон, и отклонение. Запишите 0,2..0,3 или 50 0/-0,1"
  "this may be a fit of the old OST system": "похоже на посадку по старой системе ОСТ"
  "Give its deviations, or type the ISO class in Latin": "Задайте отклонения или наберите поле допуска ISO латиницей"
  "write a fraction as a decimal, like 1.25": "запишите дробь десятичной, например 1,25"
  "the unit would apply to the diameter too": "единица будет отнесена и к диаметру"
  "Write it like Ø50 mm ±10 µm": "Запишите так: Ø50 мм ±10 мкм"
  "grades run from IT01 to IT18; {cause}": "квалитеты бывают от IT01 до IT18; {cause}"
  "{name} gives no tolerance at {amount}": "{name} не даёт допуска для размера {amount}"
  "Write one after the size": "Укажите допуск после размера"
  "write it like ISO 2768-m (f, m, c or v), H14/h14/±IT14/2 or ±IT14/2 (IT12 to IT17)":
    "нужна запись вида ISO 2768-m (f, m, c или v), H14/h14/±IT14/2 или ±IT14/2 (от IT12 до IT17)"
  "write the parameter and its value in µm, like {choices}":
    "запишите параметр и его значение в мкм, например {choices}"
  "in an inch file {typed} could be µm or µin": "в дюймовом файле {typed} может означать и микрометры, и микродюймы"
  "Write {name} µm or {name2} µin": "Запишите {name} µm или {name2} µin"

  # Castings and forgings
  "casting classes run from 1 to 16, with 3t, 5t, 7t, 9t, 11t and 13t between":
    "классы точности отливок бывают от 1 до 16, с промежуточными 3т, 5т, 7т, 9т, 11т и 13т"
  "casting grades run from DCTG 1 to DCTG 16": "классы точности отливок бывают от DCTG 1 до DCTG 16"
  "forging indices run from 1 to 23": "исходные индексы поковок бывают от 1 до 23"
  "forging classes run from T1 to T5": "классы точности поковок бывают от Т1 до Т5"
  "write it like class 9, DCTG 10, T4 or index 9": "нужна запись вида class 9, DCTG 10, T4 или index 9"
  "there is no {typed}: {cause}": "значения {typed} нет в стандарте: {cause}"
  "expected {word} to {word2}, not {typed}": "нужно значение от {word} до {word2}, а не {typed}"
  "say which standard it is of: {choices}": "уточните, по какому это стандарту: {choices}"
  "{accuracy} is for a casting": "{accuracy} относится к отливкам"
  "{accuracy} is for a forging": "{accuracy} относится к поковкам"
  "give either a class of GOST R 53464, like {class: 9}, or a grade like {grade: DCTG 10}":
    "задайте класс точности либо по ГОСТ Р 53464, например 9, либо по ISO 8062-3, например DCTG 10"
  "give a diameter and a length, or a length, a width and a height":
    "задайте диаметр и длину либо длину, ширину и высоту"
  "give its initial index, like {index: 9}, or its class, like T4, to have that worked out":
    "задайте исходный индекс, например 9, или класс точности, например Т4, чтобы индекс был рассчитан"
  "carbon and alloying give the steel's group together":
    "группа стали определяется по углероду и легирующим элементам вместе"
  "Give both, in per cent": "Задайте оба значения в процентах"
  "it serves to work out the index, which is given": "это нужно для расчёта исходного индекса, а он уже задан"
  "Leave one of them out": "Оставьте что-то одно"
  "to work out the index, give only {index_input}": "для расчёта исходного индекса задайте что-то одно: {index_input}"
  "to work out the index, give {index_input}": "для расчёта исходного индекса задайте {index_input}"
  "a part cannot be both forged and cast": "деталь не может быть и поковкой, и отливкой"
  "a part cannot be both forged and moulded": "для поковки не задают способ формовки"
  "it narrows the drawing's `casting` or `forging`, and there is neither":
    "это уточнение точности отливки или поковки по чертежу, а она не задана"
  "it multiplies the part's mass, which needs a body":
    "на этот коэффициент умножается масса детали, а для неё нужно задать тело детали"
  "the complexity needs the material's density": "для расчёта степени сложности нужна плотность материала"
  "the shop's blank {typed} is not cast": "заготовка цеха {typed} — не отливка"
  "the shop's blank {typed} is not forged": "заготовка цеха {typed} — не поковка"
  "Name one that is, with `blank`": "Выберите подходящую заготовку"
  "GOST 7505 covers forgings of up to {amount}, and this one is {amount2}":
    "ГОСТ 7505 распространяется на поковки массой до {amount}, а масса этой — {amount2}"
  "{accuracy} cannot be set beside the drawing's {accuracy2}":
    "{accuracy} нельзя сравнить с точностью по чертежу ({accuracy2})"
  "Give it on that scale": "Задайте точность по той же шкале"
  "{standard} has no tolerance for a wall of {amount} in {accuracy}":
    "в {standard} нет допуска для стенки {amount} ({accuracy})"
  "{standard} has no tolerance for {amount} in {accuracy}": "в {standard} нет допуска для размера {amount} ({accuracy})"
  "{number} leaves nothing of the whole tolerance of {name}, {number2}, which includes it":
    "допуск модели {number} входит в допуск размера {name} ({number2}) и занимает его целиком"
  "this is for castings": "это задают только для отливок"
  "Say how the part is moulded, like mass: {moulding: hand}": "Укажите способ формовки, например ручную"

  # Surfaces and lengths
  "{typed} is already the name of a surface": "{typed} — уже название поверхности"
  "{name} is a face. Name a length between two faces": "{name} — торец. Укажите длину между двумя торцами"
  "{name} is round, not a face": "{name} — поверхность вращения, а не торец"
  "{name} is round, and only a face is measured from a datum":
    "{name} — поверхность вращения, а базу задают только для торца"
  "a length lies between two faces, and this is one": "длину задают между двумя разными торцами"
  "a length between faces needs both from and to": "для длины между торцами задайте оба торца"
  "the drawing is over-dimensioned: {names} close a loop": "на чертеже лишний размер: {names} образуют замкнутую цепь"
  "Leave out the size of one of them, and it is worked out from the others":
    "Оставьте одну из длин без размера, и он будет рассчитан по остальным"
  "a face needs another to be measured from, and a length between the two":
    "для торца нужен второй торец как база и длина между ними"
  "the drawing is under-dimensioned: no length ties {names} to {name}":
    "на чертеже не хватает размеров: ни одна длина не связывает {names} с {name}"
  "It has none": "Не задано ни одной длины"
  "It has {names}": "Заданы длины: {names}"
  "by {names} it lies {amount} to the left of {name}":
    "по размерам {names} этот торец лежит на {amount} левее торца {name}"
  "List faces left to right": "Перечисляйте торцы слева направо"
  "an end of the part cannot be cut from solid: the blank has it":
    "крайний торец детали не получают из сплошного материала: он есть у заготовки"
  "by the other lengths it can be zero or less":
    "по остальным размерам эта длина может оказаться нулевой или отрицательной"
  "a coating this thick leaves no base under it": "при такой толщине покрытия под ним не остаётся основы"
  "If µm was meant, write µm after it": "Если это микрометры, допишите «мкм»"
  "a face has no diameter": "у торца нет диаметра"
  "Give the thickness of its one layer": "Задайте толщину одного слоя"
  "a face has no size of its own": "у торца нет своего размера"
  "a face has no length of its own": "у торца нет своей длины"
  "Put one under `lengths`, like {from: A, to: B, size: 30 h12}":
    "Задайте длину между торцами, например от A до B, 30 h12"
  "it is the outermost face, but looks inwards": "это крайний торец, но он обращён внутрь детали"
  "Make it a left-face, add the part's end, or state the blank":
    "Сделайте его левым торцом, добавьте крайний торец детали или задайте заготовку"
  "Make it a right-face, add the part's end, or state the blank":
    "Сделайте его правым торцом, добавьте крайний торец детали или задайте заготовку"
  "there are no surfaces, so nothing to plan": "поверхности не заданы, проектировать нечего"

  # The route
  "there is no route, body or chain, so nothing to check":
    "нет ни маршрута, ни тела детали, ни размерной цепи, проверять нечего"
  "To get a route, run plan": "Чтобы получить маршрут, запустите проектирование"
  "no length of the drawing lies between {name} and {name2} as it is here, so give the row a size or a grade":
    "на чертеже нет размера между торцами {name} и {name2} в этом их состоянии, поэтому задайте в строке размер или
    квалитет"
  "ISO 286 ends at 3150 mm, so state the size of {step}":
    "ISO 286 действует до 3150 мм, поэтому задайте размер сами: {step}"
  "{step} of {name} cannot be sized: with the stock that later steps need, it falls outside the sizes of its grade":
    "{step}, поверхность {name}: размер не рассчитать, с припусками на следующие переходы он выходит из интервала
    размеров своего квалитета"
  "State its size, or measure from a further datum": "Задайте размер или выберите более удалённую базу"
  "State its size, or start the hole with a drill": "Задайте размер или начните отверстие со сверления"
  "the drawing gives {name} no coating. Add one to the surface":
    "по чертежу у поверхности {name} нет покрытия. Задайте его для этой поверхности"
  "the drawing asks for {name} on {name2}": "по чертежу на поверхности {name2} покрытие {name}"
  "give a size (scheme b) or a thickness (scheme a), not both":
    "задайте что-то одно: размер (схема b) или толщину (схема a)"
  "a layer measured from its own base is a thickness": "размер слоя от его же основы — это толщина"
  "Write `thickness`": "Задайте его как толщину"
  "a layer held by thickness is measured from no datum": "для слоя, выдерживаемого по толщине, базу не задают"
  "give the thickness of a layer that grows into a face and is cut afterwards":
    "задайте толщину слоя: он растёт в глубь торца и затем обрабатывается"
  "{name} is held by thickness, not by size": "{name} выдерживают по толщине, а не по размеру"
  "a layer held by thickness keeps the runout of its base": "слой, выдерживаемый по толщине, сохраняет биение основы"
  "{name} is a treatment, which takes no datum": "{name}: для вспомогательной операции базу не задают"
  "this row is {role}, which takes no {field}": "для {role} не задают {field}"
  "{name} is {role}, which takes no {field}": "{name}: для {role} не задают {field}"
  "{amount} is not IT{number}": "{amount} не соответствует квалитету IT{number}"
  "Give a size or a grade, or make them agree": "Задайте либо размер, либо квалитет, или согласуйте их"
  "say which face {name} is measured from, like `from: {name2}`":
    "укажите базу, от которой измеряется торец {name}, например {name2}"
  "{name} is only treated, never made": "{name}: заданы только вспомогательные операции"
  "Add its cuts or its blank": "Добавьте обработку или заготовку"
  "op {number} of {name} stands after op {number2}": "оп. {number} поверхности {name} стоит после оп. {number2}"
  "op {number} stands after op {number2}": "оп. {number} стоит после оп. {number2}"
  "List rows in working order": "Расположите строки в порядке обработки"
  "List the rows of faces in working order, as each is measured from what is there at the time":
    "Расположите строки торцов в порядке обработки: каждый измеряют от базы в её текущем состоянии"
  "the blank of {name} must be its first row, and its only blank":
    "строка заготовки для поверхности {name} должна быть первой и единственной"
  "{name} is coated twice": "{name}: покрытие наносится дважды"
  "This version judges one layer to a surface": "Эта версия рассчитывает один слой на поверхность"
  "give the row a size or a grade": "задайте в строке размер или квалитет"
  "Only the last cut may go without": "Без них может быть только последний переход"
  "the shop has no blanks. Add one to the shop file": "в цехе нет заготовок. Добавьте заготовку в файл цеха"
  "the blank {typed} has to be measured": "заготовку {typed} нужно измерить"
  "Add its size to the route: {method: blank, surface: {name}, from: …, size: …}":
    "Добавьте в маршрут строку заготовки для торца {name} с базой и размером"
  "Add its size to the route: {method: blank, surface: {name}, size: …}":
    "Добавьте в маршрут строку заготовки для поверхности {name} с размером"
  "the blank has no hole for {name}. Give its size, or drop the row":
    "в заготовке нет отверстия под {name}. Задайте его размер или удалите строку"
  "{name} has a sized blank already": "{name}: размер заготовки уже задан"
  "with its stock, the blank's size from {name} falls to zero. Add `solid: true`":
    "с учётом припуска размер заготовки от торца {name} доходит до нуля. Отметьте, что торец получают из сплошного
    материала (`solid: true`)"
  "{name} is marked `solid`, so the blank does not have it":
    "{name}: торец получают из сплошного материала (`solid`), у заготовки его нет"
  "Drop this row, or the mark": "Удалите строку или снимите отметку"
  "a size of the blank lies between two faces, and this is one": "размер заготовки задают между двумя разными торцами"
  "the blank is over-dimensioned: {names} close a loop. Drop one":
    "у заготовки лишний размер: {names} образуют замкнутую цепь. Удалите один из них"
  "the blank is under-dimensioned: it has {names}, and no size of the blank leads there":
    "у заготовки не хватает размеров: ни один не ведёт к {names}"
  "the blank is under-dimensioned: no size ties {names} to {names2}":
    "у заготовки не хватает размеров: ни один не связывает {names} с {names2}"
  "Add one": "Добавьте размер"
  "the blank's sizes must come before the first cut of a face":
    "размеры заготовки должны стоять до первой обработки торца"
  "{name} is coated before it exists": "{name}: покрытие наносится на торец, которого ещё нет"
  "Cut it first, or give it a blank row": "Сначала обработайте его или добавьте для него строку заготовки"
  "the datum {name} does not exist yet for the size {name2}: no row makes it":
    "базы {name} для размера {name2} ещё нет: её не создаёт ни одна строка"
  "the datum {name} does not exist yet for the size {name2}: {step} makes it":
    "базы {name} для размера {name2} ещё нет: её создаёт {step}"
  "The faces so far are {name}": "К этому моменту есть торцы: {name}"
  "the route is under-dimensioned: no size leads to {names}, so {name} is never made":
    "в маршруте не хватает размеров: ни один не ведёт к {names}, поэтому размер {name} не будет получен"
  "Add a cut, or a blank row": "Добавьте переход или строку заготовки"

  # Dimension chains
  "an open size is written 50 h?, 50 H? or 50 ?": "размер с искомым допуском записывают так: 50 h?, 50 H? или 50 ?"
  "expected a number other than zero, like -1, 0.5 or 1/3, not {typed}":
    "нужно ненулевое число, например -1, 0.5 или 1/3, а не {typed}"
  "expected the per cent of parts that may be out, like 0.27 %, and 50 at most":
    "нужен допустимый процент брака, например 0.27 %, но не более 50"
  "a tolerance must be above zero": "допуск должен быть больше нуля"
  'give it a size, "?" to have it found, or options to choose from':
    'задайте размер, "?" для его расчёта или варианты допуска на выбор'
  "the size has a tolerance already": "у размера уже есть допуск"
  "Give its nominal alone": "Задайте только номинал"
  "risk and t say the same": "процент риска и коэффициент t задают одно и то же"
  "Give one of them": "Задайте что-то одно"
  "two links are called {typed}": "два звена названы {typed}"
  "If they are one size, add up their factors": "Если это один размер, сложите их передаточные отношения"
  'one equation finds one size, and {links} are "?"':
    'из одного уравнения находят один размер, а "?" стоит у звеньев {links}'
  'Give the others like "50 ?"': 'Остальные задайте в виде "50 ?"'
  "to find {name}, the chain needs limits": "чтобы найти {name}, задайте пределы замыкающего звена"
  "ISO 286 has no grades at this nominal": "для этого номинала в ISO 286 нет квалитетов"
  "List options by their width, like {0.02: 9, 0.04: 5}":
    "Задайте варианты величиной допуска, например 0.02: 9 и 0.04: 5"
  "it comes out negative, at {amount}": "звено получается отрицательным: {amount}"
  "Check the signs of the factors": "Проверьте знаки передаточных отношений"
  "the chain closes only with this link {amount} off its nominal":
    "цепь замыкается, только если это звено отходит от номинала на {amount}"
  'Check the sizes and the signs of the factors, or make it "?"':
    'Проверьте размеры и знаки передаточных отношений или поставьте "?"'

  # Mass and assemblies
  "expected true, or a list of the element's sizes like [length]":
    "нужно true или список размеров элемента, например [length]"
  "a {shape} takes {fields}, and no {field}": "для {shape} задают {fields}, а {field} не задают"
  "mass needs a material: add a name, or {name: …, density: 7.85}":
    "для расчёта массы нужен материал: задайте марку или плотность"
  "mass needs a density": "для расчёта массы нужна плотность"
  "mass needs a body or items: list the part's cylinders, blocks and other solids":
    "для расчёта массы нужно тело детали или составные части: перечислите цилиндры, параллелепипеды и другие элементы"
  "density is in g/cm³, and nothing is as dense as {amount}":
    "плотность задают в г/см³, и материалов с плотностью {amount} не бывает"
  "it is for the file's own body, and there is none": "это относится к телу самой детали, а оно не задано"
  "Put it in each part": "Задайте это в каждой детали"
  "within the drawing's limits, {name} can leave no wall of the part's own material":
    "в пределах допусков чертежа {name} может не оставить стенки из основного материала"
  "more can be cut away than is there": "может быть удалено больше материала, чем есть"
  "Check the sizes and `cut: true`": "Проверьте размеры и то, какие элементы вычитаются"
  "there is no body and no items, so nothing to weigh":
    "нет ни тела детали, ни составных частей, массу считать не по чему"
  "expected two names, like [top, bottom], not {number}":
    "нужны два названия, например [top, bottom], а задано {number}"
  "Give each pair an entry": "Задайте каждую пару отдельно"
  "asymmetry and shift both say where the mean lies": "и асимметрия, и смещение задают положение среднего"
  "no element of the body names {typed}, so it has no part in the mass":
    "размер {typed} не входит ни в один элемент тела и на массу не влияет"
  "{number} elements are called {typed}": "элементов с названием {typed} несколько: {number}"
  "{name} is a {shape}, not a wall": "{name} имеет форму {shape}, а не стенки"
  "Use `correlations` for its sizes": "Для его размеров задайте корреляции"
  "both are one and the same size, so they vary together already": "это один и тот же размер, корреляция не нужна"
  "these two sizes have a correlation already": "корреляция этих двух размеров уже задана"
  "copies are paired one to one, so both need the same `count`":
    "экземпляры сопоставляются попарно, поэтому их количество должно быть одинаковым"
  "List the odd ones apart": "Лишние задайте отдельно"
  "no real sizes can have these correlations between {names}: their matrix is not positive semi-definite":
    "таких корреляций между {names} быть не может: их матрица не является неотрицательно определённой"
  "A pair that is not listed counts as 0": "Для незаданной пары принимается 0"
  "Weaken one, or list the missing pairs": "Ослабьте одну из корреляций или задайте недостающие пары"
  "this size is listed already, by another name": "этот размер уже задан под другим названием"
  "an item has one of mass, file, part and items":
    "для составной части задают что-то одно: массу, файл, деталь или состав"
  "an item has one of mass, file, part and items, not {item_keys}":
    "для составной части задают что-то одно: массу, файл, деталь или состав, а здесь заданы {item_keys}"
  "it has no body and no items, so it has no mass to add":
    "нет ни тела детали, ни составных частей, поэтому нет и массы"
  "{name} has no body and no items, so it has no mass to add":
    "{name}: нет ни тела детали, ни составных частей, поэтому нет и массы"
  "an assembly cannot contain itself: {name}": "сборочная единица не может входить сама в себя: {name}"
  "assemblies are nested more than {number} levels deep": "уровней вложенности сборочных единиц больше {number}"
  "more than {count} items, counting those of its sub-assemblies": "составных частей, считая вложенные, больше {count}"

  # The shop
  "growth is the share of the layer that stands above the base: 0.01 to 1, in hundredths":
    "прирост — это доля слоя, выступающая над основой: от 0.01 до 1, с точностью до сотых"
  "{field} cannot be finer than 0.0001 mm": "нельзя задать {field} меньше 0,0001 мм"
  "give either the runout that the method holds, or follows: true if it corrects none":
    "либо задайте биение, которое обеспечивает метод, либо отметьте, что он не исправляет биение (follows: true)"
  "the range is reversed: min_size is above max_size": "пределы переставлены: наименьший размер больше наибольшего"
  "coating to a size (scheme b) needs both size_tolerance and runout":
    "для покрытия в размер (схема b) нужны и допуск размера, и биение"
  "the name {typed} is taken": "название {typed} уже занято"
  "a method that follows the old axis cannot start a hole, or be the first on a coating":
    "метод, не исправляющий положение оси, не может получать отверстие в сплошном материале или первым обрабатывать
    покрытие"
  "it must be a multiple of the shop's size_step": "значение должно быть кратно шагу размеров цеха"

  # Files
  "{file_fault}": "{file_fault}"
  "this is a shop file, not a part file": "это файл цеха, а не детали"
  "Pass it with --shop": "Укажите его как файл цеха (--shop)"
  "this is a part file, not a shop file": "это файл детали, а не цеха"
  "not valid YAML or JSON: {syntax} (while {construct} on line {number})":
    "ошибка в записи YAML или JSON: {syntax} ({construct} со строки {number})"
  "not valid YAML or JSON: {syntax}": "ошибка в записи YAML или JSON: {syntax}"
  'Put a question mark in quotes: "?"': 'Возьмите вопросительный знак в кавычки: "?"'
  "a second document starts here": "здесь начинается второй документ"
  "Keep one to a file": "В файле должен быть только один"
  "nested more than {number} levels deep": "уровней вложенности больше {number}"
  "the alias *{word} has no anchor before it": "перед ссылкой *{word} нет её якоря"
  "more than {count} values, counting what aliases repeat": "значений, считая повторы по ссылкам, больше {count}"
  "a key must be a plain name": "ключ должен быть простым названием"
  "a comma inside {…} has split a key here": "запятая внутри {{…}} разорвала здесь ключ"
  "a comma inside {…} has split a value here": "запятая внутри {{…}} разорвала здесь значение"
  "Write decimals with a point": "Пишите десятичные дроби через точку"
  "{typed} is given twice; the first is on line {number}": "{typed} задано дважды; первый раз — в строке {number}"
  "the text is damaged here, or mixes encodings": "здесь текст повреждён или смешаны кодировки"
  "Save the file again as UTF-8": "Сохраните файл заново в UTF-8"
  "a file's name cannot hold a null character": "в имени файла не может быть нулевого символа"
  "cannot be written: it is not a regular file": "не удаётся записать: это не обычный файл"
  "cannot be written: {system}": "не удаётся записать файл: {system}"
  "{name} is not a regular file": "{name} — не обычный файл"

  # Tables
  "a table may have {count} rows and {number} columns at most":
    "в таблице может быть не более {count} строк и {number} столбцов"
  "not valid CSV: {syntax}": "ошибка в записи CSV: {syntax}"
  "Save it as XLSX or CSV": "Сохраните его как XLSX или CSV"
  "Save it again, or as CSV": "Сохраните её заново или как CSV"
  "Join the sheets, or hide the others": "Объедините листы или скройте лишние"
  "Only the commands check, plan and fix take more than one":
    "Несколько деталей сразу принимают только команды check, plan и fix"
  "It needs `surface` or `поверхность`; `chainplan new part.xlsx` shows the rest":
    "В ней нужен столбец `поверхность` или `surface`; остальные покажет команда `chainplan new part.xlsx`"
  "two columns give the {heading}": "столбец «{heading}» встречается дважды"
  "if the sizes are in inches, write this title as `Units: in`":
    "если размеры в дюймах, запишите этот заголовок как `Units: in`"
  "{typed} has no heading": "у столбца со значением {typed} нет заголовка"
  "A decimal comma may have split a cell: put it in quotes":
    "Возможно, десятичная запятая разорвала ячейку: возьмите значение в кавычки"
  "the spreadsheet has turned this into a date, {name}": "электронная таблица превратила значение в дату {name}"
  "Format the column as text, and type it again": "Задайте столбцу текстовый формат и введите значение заново"
  "the spreadsheet has turned a size like 20e8 into the number {name}":
    "электронная таблица превратила размер вида 20e8 в число {name}"
  "Write it with a space: 20 e8": "Запишите его с пробелом: 20 e8"
  "{typed} differs from {typed2} on line {number}": "{typed} не совпадает с {typed2} в строке {number}"
  "Give it once": "Задайте значение один раз"
  "it is empty": "ячейка пуста"
  "Say which surface this row is about": "Укажите, к какой поверхности относится строка"
  "there are no rows under the headings": "под заголовками нет строк"
  "another part is in inches, so give this one's too":
    "другая деталь задана в дюймах, поэтому укажите единицы и для этой"
  "the cell {word} is struck through": "ячейка {word} зачёркнута"
  "Delete what no longer holds": "Удалите то, что больше не действует"
  "the cell {word} has figures in its number format": "в числовом формате ячейки {word} есть цифры"
  "Type them into the cell": "Введите их в саму ячейку"
  "the formula in column {word} has no value yet": "формула в столбце {word} ещё не вычислена"
  "Open the workbook, and save it again": "Откройте книгу и сохраните её заново"
  "{name}: {file_fault}": "{name}: {file_fault}"
