<?xml version="1.0" encoding="UTF-8"?>
<!-- Укажите год и перечислите исключения из обычной недели: d="ММ.ДД", t="1" для выходного, t="3" для рабочего дня. -->
<calendar year="ГГГГ" country="ru">
  <days>
    <day d="01.01" t="1"/>
  </days>
</calendar>
