"""A COM server that starts, quits, refuses and hangs as an application does. It is not Excel.

It serves the class ID that it is given for as long as it runs, and writes nothing to the registry.
"""

import sys
import time

import pythoncom
import pywintypes
import win32con
import win32gui
from win32com.server import exception, policy, util


class Application:
    _public_methods_ = ("Quit", "Refuse", "Hang", "IgnoreQuit")
    _public_attrs_ = ("Hwnd", "DisplayAlerts", "AutomationSecurity")
    DisplayAlerts, AutomationSecurity, obeys = True, 1, True

    def __init__(self):
        self.Hwnd = win32gui.CreateWindow(
            "STATIC", "", 0, 0, 0, 0, 0, win32con.HWND_MESSAGE, 0, 0, None
        )

    def Quit(self):
        if self.obeys:
            win32gui.PostQuitMessage(0)

    def Refuse(self):
        raise exception.COMException("Programmatic access is not trusted")

    def Hang(self):
        time.sleep(600)

    def IgnoreQuit(self):
        self.obeys = False


def main():
    class_id = pywintypes.IID(sys.argv[1])

    class Policy(policy.DefaultPolicy):
        def _CreateInstance_(self, _, interface):
            return util.wrap(Application(), interface)

    policy.DefaultPolicy = Policy
    factory = pythoncom.MakePyFactory(class_id)
    pythoncom.CoRegisterClassObject(
        class_id, factory, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.REGCLS_MULTIPLEUSE
    )
    print("ready", flush=True)
    pythoncom.PumpMessages()


if __name__ == "__main__":
    main()
