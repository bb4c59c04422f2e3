// Pages in the habits of real applications: old attributes, slips that ZK lets pass, and HTML mixed with components.
export const HABITS = {
  'slips in values': `<window title="Order" border="normal" width="600px;" position="center" contentStyle="overflow:auto">
    <grid hflex="max"><columns><column width="12%" align="middle" valign="center"/><column/></columns>
      <rows><row valign="center" align="Right"><cell align="rigth">Name</cell><textbox width="95 %" cols="0"/></row>
      <row nowrap="true" height="auto"><label value="Born"/><datebox format="dd/MM/yyyy" mold="rounded" hflex="true"/></row></rows></grid>
    <hbox align="end" pack="right" spacing="5">Left<space spacing="10" bar="true"/>Right</hbox>
    <vbox align="start" pack="middle">Top<separator height="10" orient="horizontal"/></vbox>
    <hlayout valign="center" spacing="auto" vflex="false"><div zclass=" " hflex="2px">Middle</div></hlayout>
    <toolbar align="end" mold="panel">Tools<toolbarbutton label="Save" orient="vertical" dir="reverse" href="#"/></toolbar>
  </window>`,
  'a shell of regions': `<borderlayout height="500px">
    <north size="100%" height="43px" border="0"><menubar autodrop="true" scrollable="true">
      <menu label="File"><menupopup><menuitem label="Open" checkmark="true"/><menuseparator/></menupopup></menu>
      <menuseparator/><menuitem label="Quit" href="/logout" target=""/></menubar></north>
    <west title="Menu" size="15%" maxsize="250" splittable="true" collapsible="true" margins="0,5,0,0">
      <tabbox mold="accordion" height="100%"><tabs><tab label="Root" visible="false"/><tab label="Work"/><tab label="Find"/></tabs>
      <tabpanels><tabpanel/><tabpanel>Work panel<grid oddRowSclass="none"/></tabpanel><tabpanel>Find panel</tabpanel></tabpanels></tabbox></west>
    <center autoscroll="true"><include/></center><east size="0" visible="false">Hidden</east>
    <south size="40px" border="1"><toolbar mold="panel" align="center">Footer</toolbar></south>
  </borderlayout>`,
  'children in unusual places': `<window border="none"><n:div class="corner" id="corner"/><a sclass="close"/><caption label="Upload"/>
    <groupbox mold="3d" closable="false"><caption label="Group"><button label="Add" mold="trendy"/></caption>Inside</groupbox>
    <groupbox title="Shut" open="false">Unseen</groupbox>
    <tabbox><tabs><tab label="One"/><tab label="No panel"/></tabs><toolbar><button label="Extra"/></toolbar>
      <tabpanels><tabpanel>First</tabpanel></tabpanels></tabbox>
    <tabbox><tabs/><tabpanels/></tabbox><tabbox><tabpanels><tabpanel>No tab</tabpanel></tabpanels></tabbox>
    <panel title="Panel" border="normal"><toolbar>Top</toolbar><panelchildren>Body</panelchildren><toolbar>Bottom</toolbar></panel>
    <panel><caption label="Only caption"/></panel>
    <a href="#"><image/><label value="Link"/></a>
    <radiogroup><grid><rows><row><radio label="One" selected="true"/><radio label="Two"/></row></rows></grid></radiogroup>
    <radio label="Alone"/><combobox><comboitem label=""/></combobox><fileupload label="Pick"/>
    <bandbox><bandpopup><listbox/></bandpopup></bandbox><label>Inner text</label><textbox rows="3"><attribute name="value">a</attribute></textbox>
  </window>`,
  'lists with little in them': `<div>
    <grid emptyMessage="No rows"><auxhead><auxheader colspan="2" label="Species"/></auxhead><columns/><rows/></grid>
    <grid><rows><row/><row><cell colspan="3" rowspan="2">Wide</cell></row><row visible="false">Unseen</row></rows><foot><footer span="2">Sum</footer></foot></grid>
    <listbox emptyMessage="Empty" rows="10" checkmark="true" multiple="true"><listhead sizable="true"><listheader label="Id" sort="auto(id)" hflex="min"/>
      <listheader visible="false"/><listheader sort="auto"><label value="Inner"/></listheader></listhead></listbox>
    <listbox mold="select" rows="1"><listhead><listheader label="Unseen"/></listhead><listitem/><listitem label="Two" selected="true"/></listbox>
    <listbox sizedByContent="true" span="true"><custom-attributes org.zkoss.zul.listbox.rightSelect="false" org.zkoss.zul.nativebar="false"/>
      <listitem><listcell/><listcell span="2"><button label="Edit"/></listcell></listitem><listitem disabled="true" label="Off"/></listbox>
    <tree zclass="z-dottree" rows="5"><treechildren><treeitem open="false"><treerow><treecell label="Shut"/></treerow>
      <treechildren><treeitem label="Unseen"/></treechildren></treeitem><treeitem/><treeitem label="Leaf"><treechildren/></treeitem></treechildren></tree><tree/>
  </div>`,
  fields: `<vlayout>
    <textbox type="password" constraint="no empty: Fill in, please" tabindex="-1" instant="true" maxlength="-1"/>
    <textbox constraint="/.+@.+\\.[a-z]+/: Not an address" type="email" focus="true"/><textbox constraint="no empty,strict,after_start" inplace="true"/>
    <textbox constraint="" ctrlKeys="^s@#f4" multiline="true"/><textbox constraint="no empty, /^[0-9]{3,5}$/, server"/>
    <intbox constraint="no empty,no negative,no zero" format="#,##0" value="1200"/><decimalbox format="Rp #,##0.00" value="5"/>
    <decimalbox format="###,###.##;(###,###.##)" value="-5.5"/><doublebox format="0.00%" value="0.5"/><longbox format="000" value="7"/>
    <decimalbox format="$#,##0.00" locale="en_US" value="3"/><spinner constraint="no empty,min 0 max 10" step="2" value="2"/>
    <datebox format="dd-MMM-yyyy hh:mm a" constraint="no future, no empty: Pick a day" showTodayLink="true"/><datebox format="DD/MM/YYYY"/>
    <datebox format="long+medium" buttonVisible="false" readonly="true"/><datebox constraint="after 20200101" format="yyyy-MM-dd'T'HH:mm:ss.SSSZ"/>
    <checkbox mold="switch" label="Switch"/><checkbox mold="toggle" checked="true"/><checkbox mold="tristate" label="Three"/>
    <slider curpos="5" maxpos="10" mold="sphere"/><slider mold="scale" slidingtext="{0} kg"/><progressmeter value="30" width="100%"/>
    <button label="Send" type="submit" mold="os" autodisable="self,+other" upload="true,maxsize=-1,native"/>
    <button label="Menu" popup="absent, after_start" tooltip="absent, position=after_end, delay=100" context="absent"/>
    <label value="A long text" maxlength="4"/><label pre="true" value="a  b"/><image src=""/><iframe/><timer delay="0" running="false"/>
  </vlayout>`,
  'a layout in native HTML': `<zk><n:nav class="navbar"><n:ul><n:li forEach="Home,Shop"><a label="\${each}"/></n:li></n:ul></n:nav>
    <n:table border="1"><n:tr><n:td>Cell</n:td><n:td><textbox/></n:td></n:tr><n:tr forEach="1,2"><n:td><label value="\${each}"/></n:td></n:tr></n:table>
    <div><n:form action="login" method="post"><n:input type="text" required="required"/><n:select><n:option forEach="A,B">\${each}</n:option></n:select>
      <n:textarea>Typed</n:textarea><n:br/>After<n:hr/></n:form>
      <n:p>Before <div>Block</div> after</n:p><n:h1><n:i class="fa fa-home" sclass="x"/> Title &#160;&amp; more</n:h1>
      <n:svg viewBox="0 0 9 9"><n:circle r="4"/><n:text>Drawn</n:text></n:svg><n:center><n:font color="red">Old</n:font></n:center>
      <n:tr><n:td>No table</n:td></n:tr><n:link rel="icon" href="x.ico"/><n:meta charset="utf-8"/><n:title>Unseen</n:title><n:pre>a
b</n:pre></div>
    <grid><rows><row><n:b>Bold</n:b><n:span>Plain</n:span></row></rows></grid><hbox><n:br/><n:label for="x">Label</n:label></hbox>
    <html><![CDATA[<style>.x { color: red }</style><h2 id="t">Heading</h2><form action="a"><input name="q"><button>Go</button></form>]]></html></zk>`,
  'a layout in xhtml': `<div><h:table><h:thead><h:tr><h:th>Head</h:th></h:tr></h:thead><h:tr><h:td colspan="2">Cell <label value="label"/></h:td></h:tr></h:table>
    <h:form id="form" action="j_security_check"><h:input id="user" type="text" value="me"/><h:input type="submit" value="Log in"/>
      <h:select id="pick"><h:option value="1">One</h:option><h:option selected="selected">Two</h:option></h:select><h:button disabled="true">Off</h:button></h:form>
    <h:ul sclass="list"><h:li>First</h:li><h:li visible="false">Unseen</h:li></h:ul><h:br/><h:img src="/parts/dot.svg"/><h:h3 textContent="Heading"/>
    <h:p><h:b>Bold</h:b> <h:i>and</h:i> plain</h:p><h:link rel="stylesheet" href="/parts/page.css"/><h:style>.a > b { color: red }</h:style></div>`,
  'a whole document': `<n:html><n:head><n:title>Unseen</n:title><n:style>body { margin: 0 }</n:style></n:head>
    <n:body class="skin"><n:header>Header</n:header><div id="main"><n:main>Main <button label="Go"/></n:main></div><n:footer>Footer</n:footer></n:body></n:html>`,
  'a document inside a component': `<div><n:html><n:head><n:title>Unseen</n:title><style>.a { color: red }</style></n:head>
    <n:body><n:h1>Heading</n:h1><label value="Body"/></n:body></n:html></div>`,
  dialogs: `<zk><window title="Help" mode="modal" visible="false" closable="true">Unseen</window>
    <window title="Log in" mode="highlighted" position="center, center" border="normal" width="30%" action="show: slideDown({duration:1});hide: slideUp">
      <caption><toolbarbutton label="Help"/></caption>Password<div fulfill="self.onClick">Unseen</div></window>
    <window mode="overlapped" position="top,center" shadow="false" sizable="true" minheight="50">Floats</window><popup id="tip">Unseen</popup></zk>`,
};
