"""The add-in's one VBA module. All that it does is call Python and make real error values."""

from turboxl._functions import CATALOGUE
from turboxl._hosts.excel.convert import ERRORS

MODULE = "TurboXLFunctions"

# XLPy is xlwings' function that starts Python. It reads all its settings anew at every call, so
# its result is kept. Value2 gives dates and currency as plain numbers.
_SHARED = """\
Option Explicit

Private txServer As Object

Private Function TxCall(ByVal txName As String, ByVal txGiven As Variant) As Variant
    Dim txValues() As Variant, txAnswer As Variant, i As Long
    ReDim txValues(LBound(txGiven) To UBound(txGiven))
    For i = LBound(txGiven) To UBound(txGiven)
        If Not IsObject(txGiven(i)) Then
            txValues(i) = txGiven(i)
        ElseIf txGiven(i).Areas.Count > 1 Then
            txValues(i) = CVErr(2015)
        Else
            txValues(i) = txGiven(i).Value2
        End If
    Next i
    If Not TxAsk(txName, txValues, txAnswer) Then
        ' Python may have died. The second try starts it again.
        If Not TxAsk(txName, txValues, txAnswer) Then txAnswer = "#NAME?"
    End If
    TxCall = TxCells(txAnswer)
End Function

Private Function TxAsk(txName As String, txValues As Variant, txAnswer As Variant) As Boolean
    On Error GoTo txFailed
    If txServer Is Nothing Then Set txServer = XLPy()
    txAnswer = txServer.CallUDF("turboxl.udfs", txName, txValues)
    TxAsk = True
    Exit Function
txFailed:
    Set txServer = Nothing
    TxAsk = False
End Function

Private Function TxCells(ByVal txAnswer As Variant) As Variant
    Dim i As Long, j As Long
    If Not IsArray(txAnswer) Then
        txAnswer = TxCell(txAnswer)
    ElseIf TxIsGrid(txAnswer) Then
        For i = LBound(txAnswer, 1) To UBound(txAnswer, 1)
            For j = LBound(txAnswer, 2) To UBound(txAnswer, 2)
                txAnswer(i, j) = TxCell(txAnswer(i, j))
            Next j
        Next i
    Else
        For i = LBound(txAnswer) To UBound(txAnswer)
            txAnswer(i) = TxCell(txAnswer(i))
        Next i
    End If
    TxCells = txAnswer
End Function

Private Function TxIsGrid(ByRef txAnswer As Variant) As Boolean
    On Error GoTo txRow
    TxIsGrid = UBound(txAnswer, 2) >= LBound(txAnswer, 2)
    Exit Function
txRow:
    TxIsGrid = False
End Function

Private Function TxCell(ByVal txValue As Variant) As Variant
    TxCell = txValue
    If VarType(txValue) <> vbString Then Exit Function
    Select Case txValue
{cases}
    End Select
End Function
"""


def source() -> str:
    # Older versions of Excel know no error beyond #N/A.
    cases = (
        f'        Case "{code}": TxCell = CVErr({n if n <= 2042 else 2015})'
        for n, code in ERRORS.items()
    )
    blocks = [_SHARED.format(cases="\n".join(cases))]
    for name, (_, arguments) in CATALOGUE.items():
        declared = ", ".join(
            f"{'Optional ' * optional}{a} As Variant" for a, _, optional in arguments
        )
        passed = ", ".join(argument for argument, _, _ in arguments)
        blocks.append(
            f"Public Function {name}({declared}) As Variant\n"
            f'    {name} = TxCall("{name}", Array({passed}))\nEnd Function\n'
        )
    return "\n".join(blocks)
