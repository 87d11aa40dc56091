# The causes of input errors in Russian.

cause:
  "unknown key {typed}": "неизвестный ключ {typed}"
  "Did you mean {name}?": "Может быть, {name}?"
