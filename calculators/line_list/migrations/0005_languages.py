from django.db import migrations, models

import calculators.line_list.phrase_fields


class Migration(migrations.Migration):
    dependencies = [
        ("line_list", "0004_projects"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="download",
            name="one_download",
        ),
        migrations.AddField(
            model_name="download",
            name="language",
            field=models.CharField(blank=True, db_default="", default="", max_length=20),
        ),
        migrations.AlterField(
            model_name="change",
            name="description",
            field=calculators.line_list.phrase_fields.PhraseField(),
        ),
        migrations.AlterField(
            model_name="download",
            name="message",
            field=calculators.line_list.phrase_fields.PhraseField(blank=True),
        ),
        migrations.AlterField(
            model_name="linelist",
            name="message",
            field=calculators.line_list.phrase_fields.PhraseField(blank=True),
        ),
        migrations.AlterField(
            model_name="linelist",
            name="understanding",
            field=calculators.line_list.phrase_fields.PhrasesField(default=dict),
        ),
        migrations.AddConstraint(
            model_name="download",
            constraint=models.UniqueConstraint(
                fields=("line_list", "output", "origin", "language"), name="one_download"
            ),
        ),
    ]
