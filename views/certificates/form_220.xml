<?xml version="1.0" encoding="utf-8"?>
<odoo>
    <template id="form_220_amount">
        <tr>
            <td><strong t-if="is_total" t-out="title" /><t t-else="" t-out="title" /></td>
            <td class="number" t-out="box" />
            <td class="text-end text-nowrap"><strong t-out="figure(said['boxes'][box])" /></td>
        </tr>
    </template>

    <template id="form_220_row">
        <table>
            <tr>
                <td t-foreach="cells" t-as="cell" t-attf-style="width: {{cell[2]}}%">
                    <span class="box" t-out="cell[0]" /><strong t-out="cell[1]" />&#160;
                </td>
            </tr>
        </table>
    </template>

    <template id="form_220">
        <div class="sheet form" t-translation="off">
            <t t-call="l10n_co_exogena.letterhead" />
            <table>
                <tr>
                    <td style="width: 66%; text-align: center; font-size: 15px">
                        <strong>Certificado de Ingresos y Retenciones por Rentas de Trabajo y de Pensiones<br />Año gravable <t t-out="doc.year" /></strong>
                    </td>
                    <td style="width: 22%">
                        <span class="box">4. Número de formulario</span><strong t-out="doc.number" />
                        <span t-if="said['replaces']" class="box">Anula y reemplaza al <t t-out="', '.join(said['replaces'])" /></span>
                    </td>
                    <td style="background: #3a5f8a; color: #fff; text-align: center; font-size: 28px"><strong>220</strong></td>
                </tr>
            </table>
            <t t-set="own" t-value="agent['names'] if agent['is_person'] else ['', '', '', '']" />
            <table><tr><th>Retenedor</th></tr></table>
            <t t-call="l10n_co_exogena.form_220_row">
                <t t-set="cells" t-value="[
                    ('5. Número de Identificación Tributaria (NIT)', agent['number'], 26), ('6. DV', agent['check_digit'], 6),
                    ('7. Primer apellido', own[0], 17), ('8. Segundo apellido', own[1], 17),
                    ('9. Primer nombre', own[2], 17), ('10. Otros nombres', own[3], 17)]" />
            </t>
            <t t-call="l10n_co_exogena.form_220_row">
                <t t-set="cells" t-value="[('11. Razón social', '' if agent['is_person'] else agent['name'], 100)]" />
            </t>
            <table><tr><th>Trabajador</th></tr></table>
            <t t-call="l10n_co_exogena.form_220_row">
                <t t-set="cells" t-value="[
                    ('24. Tipo de documento', party['document_type'], 14), ('25. Número de identificación', party['number'], 18),
                    ('26. Primer apellido', party['names'][0], 17), ('27. Segundo apellido', party['names'][1], 17),
                    ('28. Primer nombre', party['names'][2], 17), ('29. Otros nombres', party['names'][3], 17)]" />
            </t>
            <t t-call="l10n_co_exogena.form_220_row">
                <t t-set="cells" t-value="[
                    ('30. Período de la certificación: De', str(doc.date_from), 21), ('31. A', str(doc.date_to), 10),
                    ('32. Fecha de expedición', str(doc.issued_on), 15), ('33. Lugar donde se practicó la retención', agent['city'], 27),
                    ('34. Cód. Dpto.', agent['department'], 10), ('35. Cód. Ciudad/Municipio', agent['municipality'], 17)]" />
            </t>
            <table>
                <colgroup><col style="width: 80%" /><col style="width: 4%" /><col /></colgroup>
                <tr><th>Concepto de los ingresos</th><th /><th class="text-end">Valor</th></tr>
                <t t-foreach="income_boxes" t-as="box">
                    <t t-call="l10n_co_exogena.form_220_amount"><t t-set="title" t-value="box_value[1]" /></t>
                </t>
                <t t-call="l10n_co_exogena.form_220_amount">
                    <t t-set="box" t-value="'52'" /><t t-set="is_total" t-value="True" />
                    <t t-set="title" t-value="'Total de ingresos brutos (Sume 36 a 51)'" />
                </t>
                <tr><th>Concepto de los aportes</th><th /><th class="text-end">Valor</th></tr>
                <t t-foreach="contribution_boxes" t-as="box">
                    <t t-call="l10n_co_exogena.form_220_amount"><t t-set="title" t-value="box_value[1]" /></t>
                </t>
                <t t-call="l10n_co_exogena.form_220_amount">
                    <t t-set="box" t-value="'60'" /><t t-set="is_total" t-value="True" /><t t-set="title" t-value="withheld_title" />
                </t>
            </table>
            <table>
                <tr>
                    <td>
                        <span class="box">Nombre del pagador o agente retenedor</span>
                        <strong t-out="agent['name']" /> · <t t-out="identification(agent)" />
                    </td>
                    <td t-if="agent['is_person']" style="width: 35%; height: 34px"><span class="box">Firma del pagador o agente retenedor</span></td>
                    <td t-else="" style="width: 35%"><span class="box">No requiere firma autógrafa (artículo 1.6.1.12.12 del Decreto 1625 de 2016).</span></td>
                </tr>
            </table>
            <table>
                <colgroup><col style="width: 60%" /><col style="width: 4%" /><col /><col style="width: 4%" /><col /></colgroup>
                <tr><th colspan="5">Datos a cargo del trabajador o pensionado</th></tr>
                <tr><th>Concepto de otros ingresos</th><th colspan="2">Valor recibido</th><th colspan="2">Valor retenido</th></tr>
                <tr t-as="title" t-foreach="[
                    'Arrendamientos', 'Honorarios, comisiones y servicios', 'Intereses y rendimientos financieros',
                    'Enajenación de activos fijos', 'Loterías, rifas, apuestas y similares', 'Otros',
                    'Totales (Valor recibido: Sume 61 a 66) (Valor retenido: Sume 68 a 73)']">
                    <td t-out="title" /><td class="number" t-out="61 + title_index" /><td /><td class="number" t-out="68 + title_index" /><td />
                </tr>
                <tr><td colspan="3">Total retenciones año gravable (Sume 60 + 74)</td><td class="number">75</td><td /></tr>
            </table>
            <table>
                <colgroup><col style="width: 5%" /><col style="width: 75%" /><col style="width: 4%" /><col /></colgroup>
                <tr><th>Ítem</th><th>76. Identificación de los bienes poseídos</th><th colspan="2">77. Valor patrimonial</th></tr>
                <tr t-foreach="range(1, 5)" t-as="item"><td class="number" t-out="item" /><td /><td colspan="2" /></tr>
                <tr><td colspan="2">Deudas vigentes a 31 de diciembre de <t t-out="doc.year" /></td><td class="number">78</td><td /></tr>
            </table>
            <table><tr><th>Identificación del dependiente económico</th></tr></table>
            <t t-call="l10n_co_exogena.form_220_row">
                <t t-set="cells" t-value="[
                    ('79. Tipo de documento', said['dependant'][0], 15), ('80. No. Documento', said['dependant'][1], 20),
                    ('81. Apellidos y nombres', said['dependant'][2], 48), ('82. Parentesco', said['dependant'][3], 17)]" />
            </t>
            <table>
                <tr>
                    <td style="width: 68%">
                        <span class="box">
                            Certifico que durante el año gravable <t t-out="doc.year" />:<br />
                            1. Mi patrimonio bruto no excedió de 4.500 UVT.<br />
                            2. Mis ingresos brutos fueron inferiores a 1.400 UVT.<br />
                            3. No fui responsable del impuesto sobre las ventas a 31 de diciembre.<br />
                            4. Mis consumos mediante tarjeta de crédito no excedieron la suma de 1.400 UVT.<br />
                            5. El total de mis compras y consumos no superó la suma de 1.400 UVT.<br />
                            6. El valor total de mis consignaciones bancarias, depósitos o inversiones financieras no excedió de 1.400 UVT.
                        </span>
                    </td>
                    <td><span class="box">Firma del trabajador o pensionado</span></td>
                </tr>
            </table>
            <span class="box">
                Nota: este certificado sustituye la declaración de renta del trabajador o pensionado que cumpla lo establecido en el artículo
                1.6.1.13.2.7 del Decreto 1625 de 2016. Quienes pertenecen al régimen SIMPLE presentan la declaración anual de ese régimen.
            </span>
        </div>
    </template>
</odoo>
