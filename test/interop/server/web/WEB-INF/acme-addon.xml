<?xml version="1.0" encoding="UTF-8"?>
<!-- An application's own widgets. Their packages are in resources/web/js/acme. -->
<language-addon>
  <addon-name>acme</addon-name>
  <language-name>xul/html</language-name>
  <depends>zul</depends>
  <component>
    <component-name>tally</component-name>
    <component-class>reference.Tally</component-class>
    <widget-class>acme.Tally</widget-class>
    <mold>
      <mold-name>default</mold-name>
      <mold-uri>mold/tally.js</mold-uri>
    </mold>
    <mold>
      <mold-name>loud</mold-name>
      <mold-uri>mold/loud.js</mold-uri>
    </mold>
  </component>
</language-addon>
