"""LibreOffice Calc, through an extension that talks to one worker process."""
