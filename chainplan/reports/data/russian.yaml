# Messages in Russian. Under `sentence`, each entry is "one English sentence": "its Russian", without the leading
# "name: ". Within a section the first entry that fits is used. A placeholder's name gives its kind, and a digit
# after the name tells two of a kind apart, as in {name} and {name2}.
#
#   {number} {limit} {actual}   a number, size, range or roughness, with its unit
#   {name}                      a user's name, or any text: copied as it is
#   {known}                     a key of `names`: replaced by its title
#   {word}                      one word, or words with no Latin letter: copied as it is
#   any other                   a phrase or list from the section of that name, such as {step} or {methods}
#
# Put some text between two placeholders. A {name} that opens or closes the English sentence does the same in the
# Russian one, as it may hold full stops. The comment on a section says which case its phrases are in.

title:
  "{known}": "{known}"
  "{name}": "{name}"
method:
  "blank": "заготовка"
  "{known}": "{known}"
  "{word}": "{word}"
methods:
  "{method}, then {methods}": "«{method}», затем {methods}"
  "{method}, {methods}": "«{method}», {methods}"
  "{method} or {method2}": "«{method}» или «{method2}»"
  "{method}": "«{method}»"
route_step:
  "{method} IT{number}": "{method} IT{number}"
  "{method}": "{method}"
route_steps:
  "the blank as it is": "заготовка без обработки"
  "{route_step}, {route_steps}": "{route_step}, {route_steps}"
  "{route_step}": "{route_step}"
names:
  "{known}": "{known}"
  "{name} and {name2}": "{name} и {name2}"
  "{name}": "{name}"
some:
  "{name} and {number} more": "{name} и ещё {number}"
  "{name}": "{name}"
quoted:
  "'Built-in shop'": "«Встроенный цех»"
  "'a shop'": "без названия"
  "'{title}'": "«{title}»"
  '"{title}"': "«{title}»"
step:  # feminine, nominative
  "the blank": "заготовка"
  "the cut": "обработка"
  "op {number}": "оп. {number}"
  "op {number} {title}": "оп. {number} ({title})"
  "{method}": "операция «{method}»"
held:  # masculine, nominative or accusative
  "the layer on {name} of op {number}": "слой на торце {name} (оп. {number})"
  "the layer on {name}": "слой на торце {name}"
  "{name}–{name2} of the blank": "размер заготовки {name}–{name2}"
  "{name}–{name2} of op {number}": "размер {name}–{name2} (оп. {number})"
  "{name}–{name2}": "размер {name}–{name2}"
helds:
  "{held}, {helds}": "{held}, {helds}"
  "{held} and {held2} and more": "{held}, {held2} и другие"
  "{held} and {held2}": "{held} и {held2}"
  "{held}": "{held}"
bound:
  "{number} or less": "не более {number}"
  "{number} or more": "не менее {number}"
  "{number} or less, tolerance included": "не более {number} с учётом допуска"
  "{number} or more, tolerance included": "не менее {number} с учётом допуска"
keep:
  "Keep {held} at {bound}": "Выдержите {held} {bound}"
  "Keep {step} at {bound}": "Нужно, чтобы {step} обеспечивала размер {bound}"
  "No size of {held} can help: check the other sizes of its chain":
    "Менять {held} бесполезно: проверьте остальные размеры этой цепи"
beyond:
  "below the drawing's {limit}": "что меньше наименьшего по чертежу ({limit})"
  "above the drawing's {limit}": "что больше наибольшего по чертежу ({limit})"
  "below the {limit} required": "а требуется не менее {limit}"
  "above the {limit} allowed": "а допускается не более {limit}"
quantity:  # accusative
  tolerance: допуск
  runout: биение
  spread: разброс толщины
  roughness: шероховатость
  finish: шероховатость
  size: размер
quantities:
  "{quantity} and {quantity2} and {quantity3}": "{quantity}, {quantity2} и {quantity3}"
  "{quantity} and {quantity2}": "{quantity} и {quantity2}"
  "{quantity}": "{quantity}"
no_route:
  "no route": "ни один маршрут"
  "no route that meets the {quantities}": "ни один маршрут, выдерживающий {quantities},"
surface:  # accusative
  an outer surface: наружную поверхность
  an inner surface: внутреннюю поверхность
  a face: торец
group:  # nominative
  steel: сталь
  cast-iron: чугун
  aluminium: алюминий
  titanium: титан
  copper: медь
  magnesium: магний
  zinc: цинк
  other: прочие материалы
groups:
  "{group}, {groups}": "{group}, {groups}"
  "{group} or {group2}": "{group} или {group2}"
  "{group}": "{group}"
accuracy:  # masculine, nominative or accusative
  "{accuracy} ({accuracy2})": "{accuracy} ({accuracy2})"
  "class {number}t": "класс {number}т"
  "class {number}": "класс {number}"
  "index {number}": "исходный индекс {number}"
  "DCTG {number}": "класс DCTG {number}"
  "T{number}": "класс Т{number}"
blank:  # feminine, nominative
  "the blank": "заготовка"
  "the {title} Ø{number}, the nearest in stock,": "заготовка «{title}» Ø{number}, ближайшая по сортаменту,"
  "the {title} Ø{number}, as stated for another surface,":
    "заготовка «{title}» Ø{number}, заданная для другой поверхности,"
  "the blank {number}": "заготовка {number}"
other_blank:
  "start from a blank with {number} more material on the diameter":
    "возьмите заготовку с припуском на диаметр больше на {number}"
  "start from a blank with {number} more material on the diameter (without the blank row, plan sizes one)":
    "возьмите заготовку с припуском на диаметр больше на {number} (без строки заготовки её рассчитает команда plan)"
origin:
  "the blank {quoted}": "из заготовки {quoted}"
  "solid material": "из сплошного материала"
goal:  # accusative
  "it": "эту поверхность"
  "a base for {title}": "основу под покрытие «{title}»"
piece:  # genitive
  part: детали
  assembly: сборочной единицы
model:
  statistical: статистической модели
  regression: регрессионной модели
share:  # nominative
  "{known}": "{known}"
  "{name}–{name2}, op {number}": "{name}–{name2}, оп. {number}"
  "{name}–{name2}, op None": "{name}–{name2}"
  "{name}–{name2}, blank": "{name}–{name2}, заготовка"
  "{name} layer": "{name} (слой покрытия)"
  "{name} base": "{name} (основа под покрытие)"
  "{name}": "{name}"
mass_cure:
  narrow it: ужесточите этот допуск
  move it towards more mass: сместите это поле допуска в сторону большей массы
  move it towards less mass: сместите это поле допуска в сторону меньшей массы
mass_sizes:
  sizes in the body: размеров тела детали
  items’ masses and sizes: масс и размеров составных частей
price:
  "{number} at most": "не более {number}"
  "{number}": "{number}"
mass_way:
  "{mass_way}, at a cost of {price}": "{mass_way}, при стоимости {price}"
  the cheapest route holds: это обеспечивает самый дешёвый маршрут
  is the nearest that a route holds: это ближайшее, что может обеспечить маршрут

callout:
  "{number} from {name} (IT{number2})": "{number} от торца {name} (IT{number2})"
  "{number} (IT{number2})": "{number} (IT{number2})"
  "{number} from {name}": "{number} от торца {name}"
  "{number}": "{number}"
row:
  "op {number} blank": "оп. {number} (заготовка)"
  "{step}": "{step}"
edit:
  "start from another blank than the one stated": "возьмите другую заготовку вместо заданной"
  "coat by scheme {word}": "наносите покрытие по схеме {word}"
  "coat with {title}": "примените покрытие «{title}»"
  "allow a thickness of {number}": "допустите толщину {number}"
  "allow an applied layer of {number}": "допустите наносимый слой {number}"
  "allow limits of {number}": "допустите пределы {number}"
  "allow a size of {number}": "допустите размер {number}"
  "allow a length of {number}": "допустите длину {number}"
  "allow a runout of {number}": "допустите биение {number}"
  "allow a roughness of {number}": "допустите шероховатость {number}"
  "allow a mass of {number}": "допустите массу {number}"
edits:
  "{edit}; {name}: {edits}": "{edit}; {name}: {edits}"
  "{edit}": "{edit}"
label:  # of chains and dimension schemes
  "Lengths": "Линейные размеры"
  "Chain {name}": "Цепь {name}"
  "Worst case": "Максимум-минимум"
  "Finished size": "Окончательный размер"
  "Runout": "Биение"
  "Applied thickness": "Толщина нанесённого слоя"
  "Residual thickness": "Остаточная толщина"
  "Applied thickness on {name}": "Толщина нанесённого слоя на торце {name}"
  "Residual thickness on {name}": "Остаточная толщина на торце {name}"
  "Stock of {name}, op {number} {title}": "Припуск торца {name}, оп. {number} ({title})"
  "Stock of {row}": "Припуск, {row}"
  "{name}: outer surface": "{name}: наружная поверхность"
  "{name}: inner surface": "{name}: внутренняя поверхность"
  "{name}: outer surface, scheme {word}": "{name}: наружная поверхность, схема {word}"
  "{name}: inner surface, scheme {word}": "{name}: внутренняя поверхность, схема {word}"
  "op {number} blank": "оп. {number} заготовка"
  "op {number} {title}": "оп. {number} {title}"
  "op {number}": "оп. {number}"
  "blank": "заготовка"
  "as stated": "как задано"
  "axis": "ось"
  "finished": "готовая"
  "finished size": "окончательный размер"
  "layer that stays": "остающийся слой"
  "layer on {name}": "слой на торце {name}"
  "{accuracy}": "{accuracy}"
  "closing link": "замыкающее звено"
  "{name}, factor {number}": "{name}, коэффициент {number}"
  "{name}: no room": "{name}: нет допуска"
  "{name} statistically {name2}": "{name} вероятностно {name2}"

sentence:
  "change {row} from {callout} to {callout2}.": "{row}: вместо {callout} выдерживать {callout2}."
  "replace {row}, {callout}, by {row2}, {callout2}.": "вместо: {row}, {callout}; выполнять: {row2}, {callout2}."
  "add {row}, {callout}.": "добавить: {row}, {callout}."
  "drop the runout that {row} cannot hold, and hold {callout}.":
    "{row}: исключить недостижимое биение и выдерживать {callout}."
  "add {row}.": "добавить: {row}."
  "remove {row}, {callout}.": "исключить: {row}, {callout}."
  "order it to {accuracy}, not {accuracy2}.": "заказать: {accuracy}; было: {accuracy2}."
  "A route then exists.": "Тогда маршрут существует."
  "A route then exists, at a cost of {number}.": "Тогда существует маршрут стоимостью {number}."
  "unlock the locked rows, and the route can be corrected, at a cost of {number}.":
    "снимите закрепление строк, и маршрут можно исправить; стоимость составит {number}."
  "unlock {row}, and the route can be corrected, at a cost of {number}.":
    "снимите закрепление ({row}), и маршрут можно исправить; стоимость составит {number}."
  "a new one meets every limit, at a cost of {number}.": "новый маршрут стоимостью {number} выполняет все требования."
  "Run plan without its rows.": "Удалите строки маршрута и выполните plan."
  "{name} is only {number}.": "{name}: размер всего {number}."
  "A unit written last applies to the nominal too.": "Единица, записанная в конце, относится и к номиналу."
  "a layer of {number} is very thick.": "слой {number} очень толстый."
  "the drawing gives only a least thickness, so up to {number} is allowed.":
    "в чертеже задана только наименьшая толщина, поэтому допускается до {number}."
  "{step} leaves more material than the blank has.": "{step} оставляет больше материала, чем есть в заготовке."
  "Check both sizes, and `kind`.": "Проверьте оба размера и `kind`."
  "No correction was found.": "Исправление не найдено."
  "The route is shown as it stands.": "Маршрут показан без изменений."
  "No route meets the drawing in this shop, so the file's cannot be corrected.":
    "В этом цехе чертежу не отвечает ни один маршрут, поэтому исправить заданный нельзя."
  "The time limit came before a correction was found or ruled out.":
    "Время вышло раньше, чем исправление было найдено или исключено."
  "The time limit came before every way out was tried.": "Время вышло раньше, чем были проверены все варианты."
  "{edits}.": "{edits}."
  # A surface against its drawing
  "the finished size can be {actual}, {beyond}.": "окончательный размер может составить {actual}, {beyond}."
  "Make {step} hold {number}, or add a finer cut.":
    "Нужно, чтобы {step} обеспечивала {number}; иначе добавьте более точную обработку."
  "Make {step} hold {number}.": "Нужно, чтобы {step} обеспечивала {number}."
  "the runout can be {actual}, {beyond}.": "биение может достигать {actual}, {beyond}."
  "It is set by {step}: use a truer method there.": "Его определяет {step}: примените здесь метод с меньшим биением."
  "{step} leaves {actual}, rougher than the {limit} allowed.":
    "{step} даёт шероховатость {actual}, а допускается не грубее {limit}."
  "Finish with a smoother method.": "Завершите обработку методом, дающим меньшую шероховатость."
  "the route never coats it, and the drawing asks for {limit}.":
    "в маршруте нет нанесения покрытия, а по чертежу нужен слой {limit}."
  "Add a {method} row.": "Добавьте операцию «{method}»."
  "the coating can be {actual} thick, {beyond}.": "толщина покрытия может достигать {actual}, {beyond}."
  "the coating can be {actual} thin, {beyond}.": "толщина покрытия может составить всего {actual}, {beyond}."
  "the coating can be cut through by {actual}, below the {limit} required.":
    "покрытие может быть прорезано с заходом в основу на {actual}, а требуется слой не менее {limit}."
  "the layer as applied can be {actual} thick, above the {limit} that stays bonded.":
    "толщина нанесённого слоя может достигать {actual}, а сцепление с основой сохраняется лишь до {limit}."
  "{keep}; if that leaves too little stock, use finer grades or fewer cuts.":
    "{keep}; если припуска не хватит, назначьте более точные квалитеты или сократите число переходов."
  "{keep}, or add a cut.": "{keep}; другой выход — добавить переход."
  "{keep}.": "{keep}."
  "Start from a blank of {bound} (op {number}).": "Возьмите заготовку размером {bound} (оп. {number})."
  "Start from a blank of {bound}.": "Возьмите заготовку размером {bound}."
  "Cut the base to {bound} (op {number}).": "Выдержите размер под покрытие {bound} (оп. {number})."
  "Cut the base to {bound}.": "Выдержите размер под покрытие {bound}."
  "No base size can help: {step} has a tolerance of {actual} and may have {limit}.":
    "Менять размер под покрытие бесполезно: {step} имеет допуск {actual}, а допустимо не более {limit}."
  "Hold the base to a finer grade.": "Выполните размер под покрытие по более точному квалитету."
  "No base size can help: the other links take the whole range.":
    "Менять размер под покрытие бесполезно: весь допуск занимают остальные звенья."
  "Choose finer methods, or widen the range.": "Выберите более точные методы или расширьте допуск."

  # A step against the shop
  "{step} can take as little as {actual} a side, and needs {limit} to clean up.":
    "{step} может снять всего {actual} на сторону, а для обработки без черноты нужен припуск {limit}."
  "{step} can miss the surface by {actual} a side, and needs {limit} to clean up.":
    "{step} может не дойти до поверхности на {actual} на сторону, а для обработки без черноты нужен припуск {limit}."
  "{step} can meet {actual} of stock a side, above the {limit} it can take.":
    "{step} может получить припуск на сторону до {actual}, а снимает не более {limit}."
  "No size can help, as the stock varies too much: use finer grades, or a heavier cut first.":
    "Менять размер бесполезно, так как колебание припуска слишком велико: назначьте более точные квалитеты или
    введите перед этим переход с большим съёмом."
  "{step} is asked for a {quantity} of {actual}, and holds {limit} at best.":
    "{step} должна выдержать {quantity} {actual}, а обеспечивает в лучшем случае {limit}."
  "Widen it, or use a finer method.": "Смягчите требование или примените более точный метод."
  "{step} cannot work {surface}.": "{step} не может обработать {surface}."
  "{step} cannot cut the part's own material.": "{step} не может обработать основной материал детали."
  "{step} cannot cut {method}.": "{step} не может обработать покрытие «{method}»."
  "Use another method.": "Примените другой метод."
  "Use {methods}.": "Примените метод {methods}."
  "No method of this shop can.": "Подходящего метода в этом цехе нет."
  "{step} cannot make {actual}: it stops at {limit}.": "{step} не может дать {actual}: её предел — {limit}."
  "ISO 286 has none of the grades of {step} at {number}.":
    "{step} выполняется по квалитетам, которых для размера {number} нет в ISO 286."
  "{method} goes on {groups}, and the part is {group}.":
    "основой для покрытия «{method}» может быть только {groups}, а материал детали — {group}."
  "Choose another coating or material.": "Выберите другое покрытие или другой материал."
  "{method} needs a bore of {limit}, and the base can be cut no wider than {actual}.":
    "для покрытия «{method}» нужно отверстие не менее {limit}, а расточить его под покрытие можно лишь до {actual}."
  "{step} needs a bore of {limit}, and the base can be {actual}.":
    "{step} требует отверстия не менее {limit}, а размер под покрытие может составить {actual}."
  "Choose a process that reaches it.": "Выберите способ нанесения, пригодный для такого отверстия."
  "{step} needs {methods} right before it.": "{step} требует непосредственно перед собой обработки: {methods}."
  "{step} needs {methods} right after it.": "{step} требует сразу после себя обработки: {methods}."
  "Add that row, with no size.": "Добавьте эту операцию, не указывая размера."
  "Add those rows, with no size.": "Добавьте эти операции, не указывая размеров."
  "{step} cannot be the first cut of a face here.": "{step} не может здесь быть первой обработкой торца."
  "Rough it first.": "Сначала обработайте его начерно."
  "the blank is solid here, and {step} cannot start a hole.":
    "заготовка здесь сплошная, а {step} не может получить отверстие в сплошном материале."
  "Start with {methods}, or state the blank's bore.": "Начните с операции {methods} либо задайте отверстие заготовки."
  "State the blank's bore.": "Задайте отверстие заготовки."
  "{step} cannot follow the blank {quoted}.": "{step} не может выполняться сразу по заготовке {quoted}."
  "{step} cannot follow {method}.": "{step} не может идти после операции «{method}»."
  "It may follow blank.": "Она выполняется только по заготовке."
  "It may follow blank or {method}.": "Она выполняется по заготовке или после операции «{method}»."
  "It may follow blank, {methods}.": "Она выполняется по заготовке либо после операции {methods}."
  "It may follow {methods}.": "Она может идти после операции {methods}."

  # Lengths
  "it can be {actual}, {beyond}.": "размер может составить {actual}, {beyond}."
  "The drawing gives it no tolerance: state one, or a general tolerance.":
    "На чертеже у него нет допуска: задайте допуск или общие допуски."
  "Hold {held} to a tolerance of {number}.": "Выдержите {held} с допуском {number}."
  "No size can help: it closes the chain of {helds}, which varies by {actual} where {limit} is allowed.":
    "Менять размеры бесполезно: это замыкающее звено цепи, в которую входят {helds}; его колебание — {actual}
    при допуске {limit}."
  "Narrow {held}, or measure from a nearer datum.": "Ужесточите допуск на {held} или задайте размер от более близкой базы."
  "It rests on the blank, as no row cuts {names}.": "Он зависит от заготовки, так как в маршруте нет обработки: {names}."
  "Add a cut.": "Добавьте переход."
  "{step} can close the groove: as they are then, {name} can be {actual}.":
    "{step} может не оставить канавки: на этот момент размер {name} может составить {actual}."
  "{step} can miss the part: as they are then, {name} can be {actual}.":
    "{step} может пройти мимо детали: на этот момент размер {name} может составить {actual}."
  "Leave less stock there, or measure it from {name}.": "Уменьшите здесь припуск или задайте размер от базы {name}."

  # Free chains
  "the closing link can be {actual}, {beyond}.": "замыкающее звено может составить {actual}, {beyond}."
  "statistically, the closing link can be {actual}, {beyond}.":
    "по вероятностному расчёту замыкающее звено может составить {actual}, {beyond}."
  "Its tolerance fits: move it up by {number}.": "Допуска достаточно: сместите поле вверх на {number}."
  "Its tolerance fits: move it down by {number}.": "Допуска достаточно: сместите поле вниз на {number}."
  "Narrow the links: {name} has the largest share, {number} %.":
    "Ужесточите допуски звеньев: наибольшая доля у звена {name} — {number} %."
  "no tolerance is left for {name}.": "не остаётся допуска на звенья: {name}."
  "The other links take {actual}, and the limits allow {limit}.":
    "Остальные звенья занимают {actual}, а допуск замыкающего звена — {limit}."
  "Even at their finest the links take {actual}, and the limits allow {limit}.":
    "Даже при наивысшей точности звенья занимают {actual}, а допуск замыкающего звена — {limit}."
  "Narrow the links, or widen the limits.": "Ужесточите допуски звеньев или расширьте пределы замыкающего звена."

  # Mass, and the blank's accuracy
  "mass: the {piece} can weigh {actual}, {beyond}.": "масса {piece} может составить {actual}, {beyond}."
  "mass: by the {model} model the {piece} can weigh {actual}, {beyond}.":
    "масса {piece} по {model} может составить {actual}, {beyond}."
  "No size of the body has a tolerance to narrow: check the body, the density and the limits.":
    "Ни у одного размера нет допуска, который можно ужесточить: проверьте тело детали, плотность и пределы массы."
  "The whole band is far from the limits: check the body, the density and the units.":
    "Всё поле рассеяния далеко от заданных пределов: проверьте тело детали, плотность и единицы измерения."
  "The largest share of the band, {number}, is that of {share}: {mass_cure}.":
    "Наибольший вклад в поле рассеяния, {number}, даёт {share}: {mass_cure}."
  "Or run plan, for another route or for the limits that the drawing could carry.":
    "Либо выполните команду plan: она подберёт другой маршрут или пределы, которые можно указать на чертеже."
  "mass: no route meets it.": "масса: её не обеспечивает ни один маршрут."
  "mass: no route was found that meets it.": "масса: маршрут, который её обеспечивает, не найден."
  "On the best the {piece} can weigh {actual}, {beyond}.":
    "На лучшем маршруте масса {piece} может составить {actual}, {beyond}."
  "On the best that is never too heavy, the {piece} can weigh {actual}, {beyond}.":
    "На лучшем из маршрутов, не дающих превышения, масса {piece} может составить {actual}, {beyond}."
  "That route gives {number} to {number2}: allow that, or narrow or move the {mass_sizes}.":
    "Этот маршрут даёт от {number} до {number2}: допустите это либо сузьте или сместите поля допусков {mass_sizes}."
  "mass: the drawing could carry {number}, which {mass_way}.": "масса: на чертеже можно указать {number} — {mass_way}."
  "blank: it is ordered to {accuracy}, coarser than the drawing's {accuracy2}.":
    "заготовка: заказан {accuracy}, что грубее, чем {accuracy2} по чертежу."
  "Change `blank_accuracy`.": "Измените `blank_accuracy`."
  "blank: {title} is asked for {accuracy}, and holds {accuracy2} at best.":
    "заготовка «{title}»: требуется {accuracy}, а достижим в лучшем случае {accuracy2}."
  "Allow that, or add a finer class to the shop's blank.":
    "Допустите это или добавьте заготовке в файле цеха более точный класс."

  # Why there is no plan
  "{no_route} holds a {quantity} of {limit}.": "{no_route} не обеспечивает {quantity} {limit}."
  "The best is {actual}.": "Лучшее достижимое значение — {actual}."
  "Allow that.": "Допустите это значение."
  "Allow that, or add a finer method.": "Допустите это значение или добавьте более точный метод."
  "Allow that, or add a finer method to the shop.": "Допустите это значение или добавьте в файл цеха более точный метод."
  "{no_route} keeps the coating between {number} and {limit}.":
    "{no_route} не обеспечивает толщину покрытия от {number} до {limit}."
  "The best lets it reach {actual}.": "На лучшем маршруте она доходит до {actual}."
  "Widen the range to that, or add finer methods to the shop.":
    "Расширьте диапазон до этого значения или добавьте в файл цеха более точные методы."
  "{no_route} keeps the layer as applied within {limit}.":
    "{no_route} не обеспечивает толщину нанесённого слоя не более {limit}."
  "The thinnest reaches {actual}.": "Самый тонкий слой доходит до {actual}."
  "Allow that, or ask for a thinner coating.": "Допустите это значение или назначьте более тонкое покрытие."
  "The size has no tolerance: write it like 50 h7 or 50 ±0.1.":
    "У размера нет допуска: запишите его, например, как 50 h7 или 50 ±0,1."
  "The thickness has no range: write it like 0.2..0.3.": "У толщины нет диапазона: задайте его, например 0,2…0,3."
  "If the thickness was meant in µm, write µm after it.": "Если толщина задана в микрометрах, напишите после неё µm."
  "That route is: {route_steps}.": "Этот маршрут: {route_steps}."
  "no sequence of this shop's methods leads from {origin} to {goal} at this size.":
    "никакая последовательность методов этого цеха не позволяет при таком размере получить {goal} {origin}."
  "Check the `surfaces`, `after`, `max_stock` and size ranges of the methods, or choose another blank.":
    "Проверьте у методов `surfaces`, `after`, `max_stock` и диапазоны размеров или выберите другую заготовку."
  "No operation size can exceed {number}, where ISO 286 ends.":
    "Операционный размер не может превышать {number}: на этом заканчивается ISO 286."
  "{blank} has room for no route.": "{blank} не подходит ни для одного маршрута."
  "Start from another blank.": "Возьмите другую заготовку."
  "{blank} cannot be cleaned up: the first cut needs {limit} a side, and the best route leaves it {actual}.":
    "{blank} не обработается без черноты: первому переходу нужен припуск на сторону {limit}, а лучший маршрут
    оставляет {actual}."
  "{blank} cannot be cleaned up: the first cut needs {limit} a side, and the best route misses by {actual}.":
    "{blank} не обработается без черноты: первому переходу нужен припуск на сторону {limit}, а на лучшем маршруте
    инструмент не доходит до поверхности на {actual}."
  "Build the surface up with a coating, or {other_blank}.": "Нарастите поверхность покрытием или {other_blank}."
  "Use a coating that can be applied {number} thick and widen its range, or {other_blank}.":
    "Примените покрытие, которое можно нанести слоем {number}, и расширьте диапазон его толщины или {other_blank}."
  "Let the coating reach {number}, or {other_blank}.": "Допустите толщину покрытия до {number} или {other_blank}."
  "Allow a thicker coating, or {other_blank}.": "Допустите более толстое покрытие или {other_blank}."
  "{blank} leaves the first cut up to {actual} a side on the best route, and it can take {limit}.":
    "{blank} даже на лучшем маршруте оставляет первому переходу припуск на сторону до {actual}, а снять можно
    не более {limit}."
  "Start from a closer blank, or let a roughing method follow itself.":
    "Возьмите заготовку с меньшим припуском или разрешите повторять черновую обработку."
  "no chart keeps the coating within {limit}.":
    "ни одна размерная схема не обеспечивает толщину покрытия не более {limit}."
  "no chart keeps the applied layer within {limit}.":
    "ни одна размерная схема не обеспечивает толщину нанесённого слоя не более {limit}."
  "The best reaches {actual}.": "В лучшей схеме она доходит до {actual}."
  "no chart fits in the stated sizes of its faces: for the best, one is {actual} too short to clean up, or too long to cut.":
    "ни одна размерная схема не укладывается в заданные размеры между торцами: в лучшей один из них на {actual}
    меньше, чем нужно для обработки без черноты, или больше, чем можно снять."
  "Start from another blank, or drop its rows.": "Возьмите другую заготовку или удалите её строки из маршрута."
  "no chart holds it to {limit}.": "ни одна размерная схема не обеспечивает допуск {limit}."
  "no chart holds it to {limit} together with {names}.":
    "ни одна размерная схема не обеспечивает допуск {limit} одновременно с допусками на {names}."
  "Allow that, or dimension from other faces.": "Допустите это значение или проставьте размеры от других торцов."
  "no sequence of this shop's methods makes this face.":
    "никакая последовательность методов этого цеха не позволяет получить этот торец."
  "List `face` among the `surfaces` of those that can.": "Укажите `face` в списке `surfaces` у подходящих методов."
  "faces: no chart keeps every cut within its `max_stock`, or the standards have no tolerance at these sizes.":
    "торцы: ни в одной размерной схеме припуски всех переходов не укладываются в `max_stock`, либо в стандартах
    нет допусков для таких размеров."
  "faces: every chart that meets the drawing has a size of zero or less.":
    "торцы: в каждой размерной схеме, отвечающей чертежу, есть нулевой или отрицательный размер."
  "Mark the shoulders that lie close `solid`.": "Пометьте близко расположенные уступы как `solid`."

  # Notes
  "This rests on the figures of {quoted}, which are estimates.": "Расчёт опирается на оценочные данные цеха {quoted}."
  "Before cutting metal, put your own in a shop file (chainplan shop prints one).":
    "До запуска в производство внесите свои данные в файл цеха (образец выводит команда chainplan shop)."
  "The part names no blank, so the shop's first is used: {title}.":
    "Заготовка не указана, поэтому принята первая из файла цеха: {title}."
  "The part names no blank, so the shop's {title} is used.":
    "Заготовка не указана, поэтому из файла цеха принята заготовка «{title}»."
  "The density of {name}, {number} g/cm³, is from the built-in list.":
    "Плотность материала {name}, {number} г/см³, взята из встроенного справочника."
  "{name} is an outer surface, but {word} is the class of a hole.":
    "{name} — наружная поверхность, а {word} — поле допуска отверстия."
  "{name} is an inner surface, but {word} is the class of a shaft.":
    "{name} — внутренняя поверхность, а {word} — поле допуска вала."
  "{name} is wider than every outer surface, so nothing listed can be its wall.":
    "{name}: диаметр больше, чем у любой наружной поверхности, поэтому ни одна из них не образует стенку."
  "Check the sizes.": "Проверьте размеры."
  "the mass counts its coating over the {number} that the body gives it, not over the surface's length.":
    "в массе покрытие учтено на длине {number}, заданной в теле детали, а не на длине поверхности."
  "If only part is coated, split the cylinder.": "Если покрыта только часть, разбейте цилиндр на участки."
  "no element of the body names it, so its coating is not in the mass.":
    "поверхность не указана ни в одном элементе тела детали, поэтому её покрытие в массе не учтено."
  "{method} goes only on {groups}, and the material's group is not known.":
    "основой для покрытия «{method}» может быть только {groups}, а группа материала неизвестна."
  "Add `group` to the material.": "Укажите `group` у материала."
  "the part reaches {number}, more than this bar, {number2}.": "деталь достигает {number}, что больше прутка {number2}."
  "One bar or tube cannot be both {number} and {number2}.":
    "Один пруток или труба не может быть сразу {number} и {number2}."
  "Each surface is judged on its own blank.": "Каждая поверхность проверена по своей заготовке."
  "the blank {number} is closer than the shop's {title}, and is taken as measured.":
    "заготовка {number} точнее цеховой заготовки «{title}», и её размер принят как измеренный."
  "{name} has no length, so it is priced as if it were as long as it is wide.":
    "{name}: длина не задана, поэтому при расчёте стоимости она принята равной диаметру."
  "{number} is not checked, as the last row has no method or roughness.":
    "шероховатость {number} не проверена: в последней строке нет ни метода, ни шероховатости."
  "rows with no method are taken as stated.": "строки без метода приняты как заданы."
  "Rows of faces with no method are taken as stated.": "Строки торцов без метода приняты как заданы."
  "A runout or least stock not given counts as zero.": "Незаданные биение и минимальный припуск считаются нулевыми."
  "{held} is held to {number} from a datum of {number2}, which is too rough to gauge it from.":
    "{held} выдерживается с допуском {number} от базы с шероховатостью {number2}, слишком грубой для измерения."
  "Within the drawing's own tolerances, {name} and {name2} can meet or cross.":
    "В пределах допусков самого чертежа торцы {name} и {name2} могут совпасть или поменяться местами."
  "{name} is longer than the part between its end faces.": "{name}: элемент длиннее детали между крайними торцами."
  "Check the lengths.": "Проверьте линейные размеры."
  "No tolerance is given for {some}: taken as exact.": "Размеры без допуска приняты точными: {some}."
  "no tolerance is given for {name}: taken as exact.": "звенья без допуска приняты точными: {name}."
  "Add one, or general_tolerances.": "Задайте допуск или general_tolerances."
  "Add one, or a casting class or general_tolerances.": "Задайте допуск, класс точности отливки или general_tolerances."
  "{name} has no area, so its coating is not weighed, and priced by its fixed cost only.":
    "{name}: площадь не задана, поэтому покрытие не входит в массу, а в стоимости учтена лишь постоянная часть."
  "Add `area`.": "Укажите `area`."
  "{name} has no limits, so it is worked out but not judged.":
    "{name}: пределы не заданы, поэтому цепь рассчитана, но не проверена."
  "open links with no options get IT5 to IT16, each estimated at 30 % more than the next.":
    "искомым звеньям без вариантов назначаются квалитеты от IT5 до IT16; каждый считается на 30 % дороже следующего."
  "Not checked, as the route has no rows for them: {name}.": "Не проверены, так как для них нет строк в маршруте: {name}."
  "Taken as drawn.": "Приняты по чертежу."
  "The moulding is not stated, so cast sizes get the widest scatter, that of hand moulding.":
    "Способ формовки не указан, поэтому для литых размеров принято наибольшее рассеяние, как при ручной формовке."
  "The mass limits hold by the {model} model only.": "Пределы массы выдерживаются только по {model}."
  "In the worst case it is {number} to {number2}.": "По методу максимума-минимума она составляет от {number} до {number2}."
  "By GOST 7505, a forging of {number} in steel M{number2}, of complexity C{number3} and class {word}, has {accuracy}.":
    "По ГОСТ 7505 поковка массой {number} из стали группы М{number2}, степени сложности С{number3} и класса
    точности {word} имеет {accuracy}."
  "GOST 7505 is for steel, and the part is {group}.": "ГОСТ 7505 распространяется на сталь, а материал детали — {group}."
  "Closer than {accuracy} holds, yet not machined: {some}.":
    "Не обрабатываются, хотя заданы точнее, чем обеспечивает {accuracy}: {some}."
  "Taken as written.": "Приняты как заданы."
  "With no `casting` class, bare sizes that are left as cast get {name} too.":
    "Класс точности в `casting` не задан, поэтому общие допуски {name} действуют и для литых размеров без допуска."
  "The shop's blank lists no `classes` like {accuracy}, so the blank's accuracy is taken as stated.":
    "У заготовки в файле цеха нет `classes` той же шкалы, что {accuracy}, поэтому её точность принята как задана."
  "The statistical model leaves out roughness and waviness, which can take {number} off.":
    "Статистическая модель не учитывает шероховатость и волнистость, которые могут уменьшить массу на {number}."
  "Keep that much clear of a lower limit.": "Оставьте такой запас до нижнего предела."
  "The statistical mean is linear about the nominal sizes, and the fields lie off them: at the mean sizes the mass is {number}, not {number2}.":
    "Средняя масса линеаризована у номинальных размеров, а поля допусков смещены от них: при средних размерах масса
    равна {number}, а не {number2}."
  "Write those sizes by their limits.": "Задайте эти размеры предельными значениями."
