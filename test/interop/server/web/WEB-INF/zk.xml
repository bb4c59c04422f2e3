<?xml version="1.0" encoding="UTF-8"?>
<zk>
  <listener><listener-class>reference.Desktops</listener-class></listener>
  <preference><name>PollingServerPush.delay.min</name><value>100</value></preference>
  <preference><name>PollingServerPush.delay.max</name><value>300</value></preference>
  <client-config>
    <data-handler>
      <name>mark</name>
      <script>function (widget, value) { widget.$n().title = value.title; }</script>
    </data-handler>
  </client-config>
</zk>
