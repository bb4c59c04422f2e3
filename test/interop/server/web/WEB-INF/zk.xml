<?xml version="1.0" encoding="UTF-8"?>
<zk>
  <listener><listener-class>reference.Desktops</listener-class></listener>
  <preference><name>PollingServerPush.delay.min</name><value>100</value></preference>
  <preference><name>PollingServerPush.delay.max</name><value>300</value></preference>
  <library-property><name>org.zkoss.zul.captcha.engine.class</name><value>reference.Pictures</value></library-property>
  <library-property><name>org.zkoss.zul.chart.engine.class</name><value>reference.Pictures</value></library-property>
  <language-config><addon-uri>/WEB-INF/acme-addon.xml</addon-uri></language-config>
  <client-config>
    <data-handler>
      <name>mark</name>
      <script>function (widget, value) { widget.$n().title = value.title; }</script>
    </data-handler>
  </client-config>
</zk>
